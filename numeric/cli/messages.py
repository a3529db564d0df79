"""The library's messages, in the words of the command line."""

import re

# Those that a message advises, as in "give one table with groups=".
_ADVISED = {
    "groups=": "--by",
    "samples=": "--sample",
    "contrast=": "--contrast",
    "clusters=": "--clusters",
    "start=": "--start",
    "support=": "--support",
}
# Those that a message begins with, as in "n_resamples is 0".
_SUBJECTS = {
    "confidence_level": "--confidence-level",
    "kernel_order": "--kernel-order",
    "max_lag": "--max-lag",
    "n_resamples": "--resamples",
    "pilot_ratio": "--pilot-ratio",
}
_KEYWORD = re.compile(rf"\b({'|'.join(_ADVISED)})(?![\w'\"(\[])|^({'|'.join(_SUBJECTS)})\b")


def in_flags(message: str) -> str:
    """A message with flags in place of Python's keywords. Later lines quote a formula, and are left alone.

    >>> in_flags("give one table with groups=."), in_flags("n_resamples is 0")
    ('give one table with --by.', '--resamples is 0')
    """
    first, newline, rest = message.partition("\n")
    return _KEYWORD.sub(lambda found: (_ADVISED | _SUBJECTS)[found[0]], first) + newline + rest
