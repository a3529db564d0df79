"""Finding the columns that the user means."""

import unicodedata
from collections.abc import Callable, Sequence

from numeric.cli.reading.cells import shown
from numeric.cli.reading.flags import Request
from numeric.inputs import counted

_MOST_LISTED = 40
PLACEHOLDERS = frozenset("XYZxyz")  # variables that may stand for any column


class NoSuchColumnError(ValueError):
    """The table lacks what was asked for, so another sheet may have it."""


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, _folded(name))) or name


def find_name(name: str, names: Sequence[str]) -> list[int]:
    """The positions that match a name exactly, or else but for case, or else but for punctuation."""
    for loosen in (str.strip, _folded, _letters):
        if found := [at for at, other in enumerate(names) if other and loosen(other) == loosen(name)]:
            return found
    return []


def column_name(names: Sequence[str], position: int) -> str:
    return (position < len(names) and names[position]) or f"column {position + 1}"


def locate(name: str, names: Sequence[str]) -> int:
    """The position of the column with this name, or with this number counted from 1."""
    if len(found := find_name(name, names)) > 1:
        positions = " and ".join(str(position + 1) for position in found)
        raise ValueError(f"columns {positions} are both called {shown(name)}; give the position instead")
    if found or (name.isdecimal() and 1 <= int(name) <= len(names)):
        return found[0] if found else int(name) - 1
    raise NoSuchColumnError(f"there is no column {shown(name)}; {_what_there_is(names)}")


def _what_there_is(names: Sequence[str]) -> str:
    if not any(names):
        return f"the file has no header, so give a position, 1 to {len(names)}"
    hint = "" if "".join(names).isascii() else " (if these are garbled, name the file's --encoding)"
    return f"the columns are {_listed(names, range(len(names)))}{hint}"


def choose(names: Sequence[str], numeric: Callable[[], list[int]], request: Request) -> list[int]:
    """The data's positions, then the weights'. With none named, the numeric ones, if just enough."""
    beside = [locate(name, names) for name in request.weights]
    if columns := request.source.column or _usual_columns(names, request):
        return [locate(name, names) for name in columns] + beside
    taken = beside + [locate(name, names) for name in request.labels]
    free = [position for position in (numeric() if len(names) > 1 else [0]) if position not in taken]
    if len(free) != request.count:
        found, listed = counted(len(free), "numeric column"), _listed(names, free or range(len(names)))
        raise NoSuchColumnError(f"the file has {found}; choose {request.count} of {listed} with --column")
    return free + beside


def _usual_columns(names: Sequence[str], request: Request) -> Sequence[str]:
    if not request.is_formula:
        return request.usual if set(request.usual) <= set(names) else ()
    absent = [variable for variable in request.usual if not find_name(variable, names)]
    if len(absent) == len(request.usual) and PLACEHOLDERS.issuperset(absent):
        return ()
    if absent:
        raise NoSuchColumnError(
            f"the formula has {shown(absent[0])}, but there is no such column; {_what_there_is(names)}. In a "
            "formula, write _ for a name's spaces and signs; or give a --column for each variable, in the "
            f"order {', '.join(request.usual)}"
        )
    return request.usual


def _listed(names: Sequence[str], positions: Sequence[int]) -> str:
    listed = [shown(names[position]) if names[position] else str(position + 1) for position in positions]
    return ", ".join(listed[:_MOST_LISTED]) + (", ..." if len(listed) > _MOST_LISTED else "")
