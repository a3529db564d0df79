"""Which samples the data hold, and which part of the statistic each one gives."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, get_args

import numpy as np

from numeric.formulas import Samples
from numeric.inputs import Array, choice, counted
from numeric.statistic.alignment import are_letters, check_same_order, names_of, own_columns
from numeric.statistic.contrast import ContrastName
from numeric.statistic.definitions import Moments, Powers, StatisticTable, columns_of

Columns = dict[str, Any]  # under the names that messages give them


@dataclass(frozen=True)
class Layout:
    """A statistic's table, and for each sample the `parts` of it: its variables, quantities and monomials.

    With a `contrast`, each of the two parts is the whole table.
    """

    table: StatisticTable
    parts: Sequence[StatisticTable]
    contrast: ContrastName | None = None
    start: Mapping[str, float] | None = None  # of the unknowns, if there are equations to solve


@dataclass(frozen=True)
class _Keyed:
    """A table as the key of a cache, where it is known by one of its functions."""

    function: object
    table: StatisticTable = field(compare=False)


def layout_of(
    table: StatisticTable, paired: bool | None, samples: Samples | None, contrast: object, is_long: bool
) -> Layout:
    """Divide a statistic's table among the samples that the arguments state.

    `paired` is None if it was not stated. A long table has a column that says which sample a row is in.

    >>> from numeric._generated.statistics import STATISTICS
    >>> layout = layout_of(STATISTICS["ratio"], paired=False, samples=None, contrast=None, is_long=False)
    >>> [part["variables"] for part in layout.parts]
    [('X',), ('Y',)]
    """
    own = table.get("samples") or None
    if samples and own and samples != own:
        raise ValueError(f"samples is {samples}, but the statistic was derived for the samples {own}")
    samples = samples or own
    if paired and (samples or is_long or contrast is not None):
        raise ValueError(
            "paired=True does not go with independent samples, groups or a contrast; for pairs, give a "
            "formula of paired columns, such as 'E(X) - E(Y)', or label each pair with clusters="
        )
    if contrast is not None:
        if samples:
            raise ValueError("a contrast compares a statistic of one sample, but this one is of several")
        if not is_long and paired is None:
            raise ValueError("a contrast needs groups=, or two independent samples and paired=False")
        return Layout(table, [table, table], choice(contrast, "contrast", get_args(ContrastName)))
    if not samples and (is_long or paired is False):
        samples = tuple((variable,) for variable in table["variables"])
    if is_long and len(samples or ()) < 2:
        raise ValueError(
            "groups needs contrast='difference' or 'ratio', or a formula of several samples, such as "
            "'E(X) - E(Y)'"
        )
    return _divided(_Keyed(table["quantities"], table), samples) if samples else Layout(table, [table])


def checked_samples(samples: object) -> Samples | None:
    """The variables of each sample.

    >>> checked_samples([("X", "Y"), "Z"])
    (('X', 'Y'), ('Z',))
    """
    if samples is None:
        return None
    if not isinstance(samples, list | tuple) or not samples:
        raise TypeError(
            f"samples must list each sample's variables, as [('X', 'Y'), 'Z'], not {samples!r:.60}"
        )
    return tuple(tuple(map(str, each if isinstance(each, list | tuple) else [each])) for each in samples)


@lru_cache
def _divided(keyed: _Keyed, samples: Samples) -> Layout:
    """Put the table's quantities and monomials in the order of the samples."""
    table = keyed.table
    if sorted(sum(samples, ())) != sorted(table["variables"]):
        raise ValueError(f"samples must name each of {', '.join(table['variables'])} once, but is {samples}")
    if len(samples) == 1:
        return Layout(table, [table])
    uses, monomials = table.get("quantity_variables") or _own_variables(table), table["monomials"]
    quantities = [[i for i, used in enumerate(uses) if set(used) <= set(sample)] for sample in samples]
    rows = [[j for j, m in enumerate(monomials) if sum(m[i] for i in own) == sum(m)] for own in quantities]
    if sum(map(len, rows)) != len(monomials):
        raise ValueError(
            f"{table['statistic']} averages over variables of different samples together, which needs paired "
            "rows; pair them with samples=, or compare the statistic between groups with contrast="
        )
    if not all(rows):
        raise ValueError(f"{table['statistic']} does not depend on {', '.join(samples[rows.index([])])}")
    order = [j for own in rows for j in own]

    def reordered(powers: Powers) -> Powers:
        return tuple(powers[i] for own in quantities for i in own)

    def relisted(moments: Any) -> Moments:
        return {name: (kind, powers and reordered(powers)) for name, (kind, powers) in moments.items()}

    whole = table | {
        "monomials": tuple(reordered(monomials[j]) for j in order),
        "moments": relisted(table["moments"]),
        "estimate_moments": relisted(table.get("estimate_moments", {})),
        "positions": tuple(tuple(map(order.index, position)) for position in table["positions"]),
    }
    return Layout(
        whole,
        [_part(table, *each) for each in zip(samples, quantities, rows, strict=True)],
    )


def _own_variables(table: StatisticTable) -> Samples:
    """A table need not say which variables each quantity has, if the quantities are the variables."""
    probes = [math.pi + i for i in range(len(table["variables"]))]
    if list(table["quantities"](*probes)) != probes:
        raise ValueError("the module is of an earlier release, for paired columns alone; generate it again")
    return tuple((variable,) for variable in table["variables"])


def _part(
    table: StatisticTable, variables: tuple[str, ...], quantities: list[int], rows: list[int]
) -> StatisticTable:
    def own_quantities(*columns: Array) -> tuple[Array, ...]:
        given = dict(zip(variables, columns, strict=True))
        every = table["quantities"](*(given.get(variable, columns[0]) for variable in table["variables"]))
        return tuple(every[i] for i in quantities)

    monomials = tuple(tuple(table["monomials"][j][i] for i in quantities) for j in rows)
    return table | {"variables": variables, "quantities": own_quantities, "monomials": monomials}


def sample_columns(data: Any, layout: Layout) -> dict[str, Columns]:
    """The columns of each of several samples that are given apart, under the sample's name."""
    if layout.contrast:
        return _compared(data, layout.table["variables"])
    variables, samples = layout.table["variables"], [part["variables"] for part in layout.parts]
    is_ambiguous = len(samples) == len(variables) and are_letters(variables)  # as (x, y) is for ["Y", "X"]
    if names := own_columns(variables, names_of(data)):
        columns = {variable: data[name] for variable, name in zip(variables, names, strict=True)}
    elif isinstance(data, tuple | list) and len(data) == len(samples) and not is_ambiguous:
        check_same_order(data, samples)
        columns = {}
        for each, own in zip(data, samples, strict=True):
            columns |= zip(own, columns_of(each, own).values(), strict=True)
    else:
        columns = columns_of(data, variables)
        if sum(samples, ()) != variables:
            raise ValueError(
                f"the columns could be in the order {', '.join(variables)}, or in that of the samples, "
                f"{samples}; give a dict with the variables' names"
            )
    return {", ".join(own): {variable: columns[variable] for variable in own} for own in samples}


def _compared(data: Any, variables: Sequence[str]) -> dict[str, Columns]:
    if names := names_of(data):
        named = {str(name): data[name] for name in names}
    elif isinstance(data, tuple | list) and len(data) == 2 and not np.isscalar(data[0]):
        named = dict(zip(("first", "second"), data, strict=True))
    else:
        raise ValueError("without groups=, a contrast needs two samples, as a tuple (x, y) or a dict")
    if len(named) != 2:
        raise ValueError(f"a contrast needs two samples, but the data have {counted(len(named), 'column')}")
    check_same_order(list(named.values()), [variables] * 2)
    return {
        name: {
            f"{column} of sample {name!r}": values for column, values in columns_of(each, variables).items()
        }
        for name, each in named.items()
    }
