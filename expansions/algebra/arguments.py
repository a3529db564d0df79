"""Checks of what users pass in."""

import numbers
from collections.abc import Callable, Collection, Hashable

from expansions.limits import MAX_ORDER

Progress = Callable[[str, int, int], None]
"""Told the stage of a derivation, the steps done and the steps in all."""


def silent(stage: str, done: int, total: int) -> None:
    """Show no progress."""


def whole_number(value: object, name: str, *, least: int = 0, limit: int | None = None) -> int:
    """Validate a count.

    >>> whole_number(9, "terms", least=1, limit=4)
    Traceback (most recent call last):
    ValueError: terms must be from 1 to the limit of 4, not 9
    """
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if limit is not None and not least <= int(value) <= limit:
        raise ValueError(f"{name} must be from {least} to the limit of {limit}, not {value}")
    if int(value) < least:
        rule = f"must be at least {least}, not" if least else "cannot be negative, but is"
        raise ValueError(f"{name} {rule} {value}")
    return int(value)


def checked_order(order: int) -> int:
    """The highest power of n**(-1/2) to keep.

    >>> checked_order(2)
    2
    """
    return whole_number(order, "order", limit=MAX_ORDER)


def checked_flag(value: object, name: str) -> bool:
    """True or False.

    >>> checked_flag(1, "studentize")
    True
    """
    if not isinstance(value, Hashable) or value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def check_choice(value: object, name: str, choices: Collection[str]) -> None:
    """Refuse an option that is none of these.

    >>> check_choice("raw", "basis", ["cumulants", "moments"])
    Traceback (most recent call last):
    ValueError: basis must be one of cumulants, moments, not 'raw'
    """
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def checked_progress(progress: Progress | None) -> Progress:
    """The function that is told how far a derivation has come.

    >>> checked_progress(None) is silent
    True
    """
    if progress is not None and not callable(progress):
        raise TypeError(
            f"progress must be a function of (stage, done, total), such as print, not {progress!r}"
        )
    return progress or silent
