"""What a statistic's generated module has beside its series. The functions are copied into it."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from expansions.edgeworth.runtime import FORMULAS, MOMENTS, Array, _call, _size
from expansions.statistics.moment_runtime import _Data  # or root_runtime's, which is then copied in

# The emitter writes these.
VARIABLES: Any = ()
SYMBOLS: Any = ()
SAMPLES: Any = ()


def moments(*columns: ArrayLike, axis: int = 0, **named: ArrayLike) -> dict[str, Array]:
    """The data's values (divisor n) of the symbols in MOMENTS, from one column for each of VARIABLES.

    The columns are in order, or by name. Any other of the SYMBOLS that is given by name is returned too;
    one that stands inside a mean must be given.
    """
    given = {name: named.pop(name) for name in VARIABLES if name in named}
    if unknown := set(named) - set(SYMBOLS).difference(MOMENTS):
        raise TypeError(f"{min(unknown)} is not a constant, nor one of the variables {', '.join(VARIABLES)}")
    if (count := len(columns) + len(given)) != len(VARIABLES):
        raise TypeError(f"give one column for each of {', '.join(VARIABLES)}; found {count}")
    given |= zip([name for name in VARIABLES if name not in given], columns, strict=True)
    filled = (np.ma.filled(np.ma.array(each, dtype=np.float64, ndmin=1), np.nan) for each in given.values())
    arrays = {name: np.moveaxis(column, axis, -1) for name, column in zip(given, filled, strict=True)}
    data = _Data([_quantities(sample, arrays, named) for sample in SAMPLES])
    values = {name: getattr(data, kind)(powers) for name, (kind, powers) in MOMENTS.items()}
    return values | {name: np.asarray(value, dtype=np.float64)[()] for name, value in named.items()}


def estimate(*, n: ArrayLike | None = None, **moments: ArrayLike) -> Array:
    """The statistic at these moments. One that holds n takes `n`, or `sample_size`, or else its limit."""
    n = moments.get("sample_size") if n is None else n
    if n is None or "at_n" not in FORMULAS:
        return _call(FORMULAS["estimate"], moments)
    return _call(FORMULAS["at_n"], {**moments, "n": _size(n)})


def asymptotic_variance(**moments: ArrayLike) -> Array:
    """s**2, the limit of n times the statistic's variance."""
    return _call(FORMULAS["variance"], moments)


def _quantities(sample: Any, arrays: dict[str, Array], constants: dict[str, ArrayLike]) -> tuple[Array, ...]:
    """The functions of one sample's columns that are averaged."""
    if name := sample.get("unspecified"):
        raise ValueError(
            f"{name} has no formula, so data give no moments; name it with .given({name}=...) first"
        )
    columns = [arrays[name] for name in sample["variables"]]
    if len({column.shape for column in columns}) > 1 or columns[0].shape[-1] < 2:
        raise ValueError(
            f"the columns for {', '.join(sample['variables'])} must have one shape, "
            "with at least 2 observations along the axis"
        )
    if absent := [name for name in sample["constants"] if name not in constants or np.ndim(constants[name])]:
        raise TypeError(f"the moments depend on {', '.join(absent)}; give each by name, as one number")
    with np.errstate(all="ignore"):
        quantities = sample["quantities"](*columns, *(constants[name] for name in sample["constants"]))
    if not all(np.isfinite(quantity).all() for quantity in quantities):
        if gaps := [name for name in sample["variables"] if not np.isfinite(arrays[name]).all()]:
            raise ValueError(f"{gaps[0]} has a value that is missing or infinite; leave out such rows first")
        raise ValueError("the data have a value that is outside a function's domain, or that overflows")
    return quantities
