"""Which statistic is meant, and which of the data stand for its variables."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NotRequired, TypedDict, cast

import numpy as np
from numpy.typing import NDArray

from numeric._generated.statistics import SHORT_NAMES, STATISTICS
from numeric.formulas import Samples, Solve, formula_table
from numeric.inputs import Array, counted
from numeric.modules import check_module
from numeric.statistic.alignment import are_letters, in_order, names_of, own_columns
from numeric.statistic.system import SystemTable

NEWEST_FORMAT = 2
_WORDS = re.compile(r"[\w\s.-]*")  # a formula has a bracket or a backslash

Mask = NDArray[np.bool_] | np.bool_  # for each sample
Powers = tuple[int, ...]  # of each quantity
Moments = dict[str, tuple[Literal["mean", "deviation", "moment", "fraction", "size"], Powers]]
Range = tuple[Array | float, Array | float]


class StatisticTable(TypedDict):
    """What a generated module calls INTERVAL; `expansions.statistics.interval_table` writes it."""

    statistic: str
    variables: tuple[str, ...]
    range: tuple[float, float]
    positive_range: tuple[float, float]
    quantities: Callable[..., tuple[Array, ...]]
    moments: Moments
    monomials: tuple[Powers, ...]
    positions: tuple[tuple[int, ...], ...]
    derivatives: Callable[..., tuple[Array, ...]]
    # Only a statistic that needs them has these.
    estimate: NotRequired[Callable[..., tuple[Array]]]
    estimate_moments: NotRequired[Moments]
    samples: NotRequired[Samples]
    quantity_variables: NotRequired[tuple[tuple[str, ...], ...]]
    averages_variables: NotRequired[bool]  # the quantities are the variables themselves
    constants: NotRequired[tuple[str, ...]]
    notes: NotRequired[tuple[str, ...]]
    system: NotRequired[SystemTable]


def definition(
    statistic: object, samples: Samples | None = None, *, apart: bool = False, solve: Solve | None = None
) -> tuple[str, StatisticTable]:
    """What to call a statistic, and its table, from a name, a formula or a generated module.

    With `apart` and no `samples`, each of a formula's variables is a sample.

    >>> name, table = definition("sd")
    >>> name, table["variables"], table["range"]
    ('standard-deviation', ('X',), (0.0, inf))
    """
    if solve:
        if not isinstance(statistic, str):
            raise TypeError(
                "with solve, the statistic is a formula in its unknowns; a module has its own equations"
            )
        name, table = " ".join(statistic.split()), formula_table(statistic, samples, solve)
        if apart and not samples:
            table = formula_table(statistic, tuple((variable,) for variable in table["variables"]), solve)
    elif not isinstance(statistic, str):
        table = _module_table(statistic)
        name = table["statistic"]
    elif _WORDS.fullmatch(statistic):
        name = _known_name(statistic)
        table = STATISTICS[name]
    else:
        name, table = " ".join(statistic.split()), formula_table(statistic, samples)
        if apart and not samples and table.get("constants"):  # which may be the samples' fractions
            table = formula_table(statistic, tuple((variable,) for variable in table["variables"]))
    if constants := table.get("constants"):
        raise ValueError(
            f"{name} has no value for {', '.join(constants)}; put a number in the formula, or use "
            f".given({constants[0]}=2) before .compile(). A variable must stand inside E(...)"
        )
    return name, cast(StatisticTable, table)


def _known_name(text: str) -> str:
    name = "-".join(text.lower().replace("_", " ").split())
    name = SHORT_NAMES.get(name, name)
    if name not in STATISTICS:
        raise ValueError(
            f"there is no statistic {text!r:.60}; choose from {', '.join(STATISTICS)}. For any other "
            "smooth function of means, give its formula, such as 'SD(X)/E(X)'"
        )
    return name


def _module_table(module: object) -> Mapping[str, Any]:
    check_module(module, NEWEST_FORMAT, "statistic must be a formula, a name or a generated module")
    table = getattr(module, "INTERVAL", None)
    if not isinstance(table, Mapping) or not table.keys() >= StatisticTable.__required_keys__:
        raise ValueError("the module does not define a statistic; write one with 'expansions generate'")
    return table


def columns_of(data: Any, variables: Sequence[str]) -> dict[str, Any]:
    """A column for each variable, under the name that messages give it."""
    if given := names_of(data):
        names = own_columns(variables, given) or given
        if len(names) == len(variables):
            names = names if are_letters(variables) else in_order(variables, names, "column")
            data = tuple(data[name] for name in names)
        elif isinstance(data, Mapping) or len(variables) > 1:
            raise _mismatch(variables, f"{counted(len(names), 'column')} with other names")
    if len(variables) == 1:
        # One sample may come in a tuple, as scipy.stats has it.
        is_wrapped = isinstance(data, tuple) and len(data) == 1 and np.ndim(data[0]) > 0
        return {"data": data[0] if is_wrapped else data}
    if isinstance(data, np.ndarray) and data.ndim > 1:
        is_table = data.ndim == 2 and len(data) != len(variables)  # with an observation in each row
        data = data.T if is_table else data
    elif not isinstance(data, tuple | list) or (data and np.isscalar(data[0])):
        raise _mismatch(variables, "one column")
    if len(data) != len(variables):
        raise _mismatch(variables, counted(len(data), "column"))
    return dict(zip(variables, data, strict=True))


def _mismatch(variables: Sequence[str], found: str) -> ValueError:
    return ValueError(
        f"the statistic needs {counted(len(variables), 'column')}, as ({', '.join(variables)}), "
        f"but the data have {found}"
    )


def quantities_of(table: StatisticTable, columns: Sequence[Array]) -> Sequence[Array]:
    """The functions of the data that the statistic averages."""
    if table.get("averages_variables"):
        return columns
    quantities = table["quantities"](*columns)
    for quantity in quantities:
        if not np.isfinite(quantity).all():
            bad = ~np.isfinite(quantity)
            first = zip(table["variables"], (column[bad][0] for column in columns), strict=True)
            raise ValueError(
                f"{table['statistic']} is undefined or overflows at {counted(int(bad.sum()), 'observation')} "
                f"(first: {', '.join(f'{name} = {value:g}' for name, value in first)})"
            )
    return quantities


def derivatives_at(
    table: StatisticTable,
    means: Sequence[Array],
    deviations: Sequence[Array],
    moment: Callable[[Powers], Array],
    fractions: Sequence[float] = (),
) -> tuple[Array, ...]:
    """The statistic and its derivatives, from the quantities' means, deviations and standardized moments.

    Of several samples, `fractions` has for each quantity its sample's share of the rows. Where a formula
    holds n, these are of its limit as n grows.

    >>> value, *_ = derivatives_at(STATISTICS["coefficient-of-variation"], [8], [2], moment=None)
    >>> print(value)
    0.25
    """
    return table["derivatives"](*arguments(table["moments"], means, deviations, moment, fractions))


def arguments(
    moments: Moments,
    means: Sequence[Array],
    deviations: Sequence[Array],
    moment: Callable[[Powers], Array],
    fractions: Sequence[float],
    size: int | None = None,
) -> list[Any]:
    """The values that one of a table's functions takes."""
    listed: dict[str, Sequence[Any]] = {"mean": means, "deviation": deviations, "fraction": fractions}
    return [
        listed[kind][powers.index(1)] if kind in listed else moment(powers) if kind == "moment" else size
        for kind, powers in moments.values()
    ]


def range_of(table: StatisticTable, columns: Sequence[Array]) -> Range:
    """The parameter's range. Where a sample has no negative value, its population is taken to have none."""
    if table["positive_range"] == table["range"]:
        return table["range"]
    is_positive = np.logical_and.reduce([column.min(axis=-1) >= 0 for column in columns])
    low, high = (
        np.where(is_positive, *ends) for ends in zip(table["positive_range"], table["range"], strict=True)
    )
    return low, high
