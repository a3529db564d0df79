"""Which release's choices "auto" makes. A study that resumes must go on with those that it began with."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Raise this when a release changes what "auto" picks, and keep the earlier choice under the earlier number.
# Since edition 2, a density has a fitted scale, a spectrum allows for long memory and tones, and a statistic
# for a first derivative that may vanish. Since edition 3, a statistic's jackknife is exact, and
# a chance flatness of the sample no longer makes a limit infinite.
LATEST_EDITION = 3

_edition = ContextVar("edition", default=LATEST_EDITION)


def edition() -> int:
    """The edition of the defaults that is in force."""
    return _edition.get()


@contextmanager
def defaults_of(number: int) -> Iterator[None]:
    """Put an edition in force, for this thread alone.

    >>> with defaults_of(1):
    ...     edition()
    1
    """
    token = _edition.set(number)
    try:
        yield
    finally:
        _edition.reset(token)
