"""Text for the terminal, where a column's name must not act as a control sequence."""

import sys
import unicodedata


def inert(text: str) -> str:
    """Spell out every control character but the line feed."""
    return "".join(
        ascii(character)[1:-1]
        if character != "\n" and unicodedata.category(character) in ("Cc", "Cs")
        else character
        for character in text
    )


def say(message: str) -> None:
    """Write a note or an error to standard error."""
    print(inert(message), file=sys.stderr)
