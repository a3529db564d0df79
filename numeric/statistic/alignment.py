"""Where the names or the indexes of the data disagree with their order, by which they are matched."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations
from typing import Any

from numeric.inputs import listed

_REORDERED = (
    "Rows were matched by their positions, though two pandas indexes have the same labels in different "
    "orders; to match them by label, put the columns in one data frame."
)


def names_of(data: Any) -> list[Any]:
    """The keys of a dict, or the columns' names of a data frame, without importing pandas."""
    return list(data if isinstance(data, Mapping) else getattr(data, "columns", ()))


def namesakes(variables: Sequence[str], names: Sequence[Hashable]) -> dict[str, Hashable]:
    """The name that each variable has among these, if any: exactly, or else but for letter case.

    >>> namesakes(["X", "male", "x"], ["Female", "Male", "x"])
    {'male': 'Male', 'x': 'x'}
    """
    found: dict[str, Hashable] = {}
    others = [name for name in names if isinstance(name, str) and name not in variables]
    for variable in variables:
        alike = [name for name in others if name.casefold() == variable.casefold()]
        if variable in names:
            found[variable] = variable
        elif len(alike) == 1:
            found[variable] = alike[0]
            others.remove(alike[0])
    return found


def own_columns(variables: Sequence[str], names: Sequence[Hashable]) -> list[Hashable]:
    """The columns' names that the variables have, if all have one. A letter's must be in its own case.

    >>> own_columns(["cost", "views"], ["Views", "id", "Cost"]), own_columns(["X", "Y"], ["y", "x"])
    (['Cost', 'Views'], [])
    """
    if not names or are_letters(variables):
        return list(variables) if set(variables) <= set(names) else []
    found = namesakes(variables, names)
    return list(found.values()) if len(found) == len(variables) else []


def in_order(variables: Sequence[str], names: Sequence[Hashable], kind: str) -> list[Hashable]:
    """Of as many names as variables, the one for each: its namesake if all have one, or else the next.

    >>> in_order(["control", "treated"], ["Treated", "control"], "group")
    ['control', 'Treated']
    """
    found = namesakes(variables, names)
    if len(found) == len(variables):
        return list(found.values())
    if not are_letters(variables) and _is_misplaced(variables, names):
        unnamed = ", ".join(variable for variable in variables if variable not in found)
        raise ValueError(
            f"only some of the formula's variables name a {kind}; write the others ({unnamed}) as they are "
            f"in {listed(names)}"
        )
    return list(names)


def are_letters(variables: Sequence[str]) -> bool:
    """Whether they are like X and Y, which stand for anything: columns y and x, or groups Y and N."""
    return all(len(variable) == 1 for variable in variables)


def check_same_order(tables: Sequence[Any], variables: Sequence[Sequence[str]]) -> None:
    """Refuse samples whose columns are taken in order, and have the same names in different orders."""
    orders = [
        names
        for names, own in zip(map(names_of, tables), variables, strict=True)
        if names and not own_columns(own, names)
    ]
    for first, second in combinations(orders, 2):
        if first != second and set(first) == set(second):
            raise ValueError(
                f"one sample has the columns {listed(first)}, and another {listed(second)}; put them in one "
                "order, or name them in the formula"
            )


def notes_on_columns(names: Sequence[Hashable], variables: Sequence[str]) -> list[str]:
    """A note if a column stands for one letter, though it has the name of another."""
    if len(names) != len(variables) or set(names) == set(variables) or not are_letters(variables):
        return []
    roles = ", ".join(f"{name!r} for {variable}" for name, variable in zip(names, variables, strict=True))
    return [f"The columns stand for the variables in order: {roles}."] * _is_misplaced(variables, names)


def notes_on_indexes(*arguments: Any) -> list[str]:
    """A note if pandas would pair the rows of these arguments otherwise than their positions do."""
    indexes = [each.index for each in arguments if hasattr(each, "iloc")]
    return [_REORDERED] * any(
        not a.equals(b) and len(a) == len(b) and a.nlevels == b.nlevels and a.isin(b).all()
        for a, b in combinations(indexes, 2)
    )


def _is_misplaced(variables: Sequence[str], names: Sequence[Hashable]) -> bool:
    return any(name != names[variables.index(own)] for own, name in namesakes(variables, names).items())
