"""Finding the columns that the user means."""

import unicodedata
from collections.abc import Callable, Sequence

from numeric.cli.reading.cells import shown
from numeric.inputs import counted

_MOST_LISTED = 40


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, _folded(name))) or name


_LOOSENINGS: tuple[Callable[[str], str], ...] = (str.strip, _folded, _letters)


def find_name(name: str, names: Sequence[str]) -> list[int]:
    """The positions that match a name exactly, or else but for case, or else but for punctuation."""
    for loosen in _LOOSENINGS:
        if found := [
            position for position, other in enumerate(names) if other and loosen(other) == loosen(name)
        ]:
            return found
    return []


def column_name(names: Sequence[str], position: int) -> str:
    return names[position] or f"column {position + 1}"


def locate(name: str, names: Sequence[str]) -> int:
    """The position of the column with this name, or with this number counted from 1."""
    found = find_name(name, names)
    if len(found) > 1:
        positions = " and ".join(str(position + 1) for position in found)
        raise ValueError(f"columns {positions} are both called {shown(name)}; give the position instead")
    if found:
        return found[0]
    if name.isdecimal() and 1 <= int(name) <= len(names):
        return int(name) - 1
    if not any(names):
        raise ValueError(
            f"there is no column {shown(name)}: the file has no header; give a position, 1 to {len(names)}"
        )
    hint = "" if "".join(names).isascii() else " (if these are garbled, name the file's --encoding)"
    raise ValueError(
        f"there is no column {shown(name)}; the columns are {_listed(names, range(len(names)))}{hint}"
    )


def choose(
    names: Sequence[str], numeric: Sequence[int], columns: Sequence[str], count: int, weights: str | None
) -> list[int]:
    """The data's positions, then the weights'. With none named, the numeric ones, if there are ``count``."""
    beside = [] if weights is None else [locate(weights, names)]
    if columns:
        return [locate(name, names) for name in columns] + beside
    free = [position for position in numeric if position not in beside and position < len(names)]
    if not free and len(names) == count == 1:
        free = [0]
    if len(free) != count:
        listed = _listed(names, free or range(len(names)))
        raise ValueError(
            f"the file has {counted(len(free), 'numeric column')}; choose {count} of {listed} with --column"
        )
    return free + beside


def _listed(names: Sequence[str], positions: Sequence[int]) -> str:
    listed = [shown(names[position]) if names[position] else str(position + 1) for position in positions]
    return ", ".join(listed[:_MOST_LISTED]) + (", ..." if len(listed) > _MOST_LISTED else "")
