"""The functions of a likelihood's generated module, into which they are copied."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from expansions.edgeworth.runtime import FORMULAS, Array
from expansions.likelihood.calling import _call, _checked, _names

# The emitter writes this.
PARAMETERS: Any = ()


def log_density(observation: ArrayLike, /, **values: ArrayLike) -> Array:
    """The log density, or log probability, of each observation. Outside the support it is -inf."""
    formulas = FORMULAS["log_density"], FORMULAS["support"]
    given = _checked(values, [*_names(formulas[0])[1:], *_names(formulas[1])])
    points = np.asarray(observation, dtype=np.float64)
    with np.errstate(all="ignore"):
        found = formulas[0](points, *(given[name] for name in _names(formulas[0])[1:]))
    low, high = formulas[1](*(given[name] for name in _names(formulas[1])))
    is_outside = (points < low) | (points > high) | (FORMULAS["discrete"] & (points % 1 > 0))
    found = np.where(is_outside, -np.inf, found)[()]
    if np.isnan(found).any():
        raise ValueError(
            "an observation is missing, or at an end of the support where the formula has no value"
        )
    return found


def information(**values: ArrayLike) -> Array:
    """The expected information in one observation. Its last two axes are in the order of PARAMETERS."""
    entries = np.broadcast_arrays(*(_result(formula, values) for formula in FORMULAS["information"]))
    return np.stack(entries, axis=-1).reshape(*entries[0].shape, len(PARAMETERS), len(PARAMETERS))


def bias(n: ArrayLike, **values: ArrayLike) -> dict[str, Array]:
    """The first term of the bias of each parameter's estimate, from n observations."""
    return {
        name: _result(formula, {**values, "n": n})
        for name, formula in zip(PARAMETERS, FORMULAS["bias"], strict=True)
    }


def bartlett_factor(*tested: str, **values: ArrayLike) -> Array:
    """b in E(W) = df (1 + b/n), for the likelihood ratio test of these parameters; by default, of all."""
    if len(set(tested)) < len(tested) or not set(tested) <= set(PARAMETERS):
        raise ValueError(f"name each parameter that is tested once, from {', '.join(PARAMETERS)}")
    names = [name for name in PARAMETERS if name in tested or not tested]
    return _result(FORMULAS["bartlett_factor"]["_and_".join(names)], values)


def _result(formula: Any, values: dict[str, ArrayLike]) -> Array:
    """In the place of a formula that could not be derived stands the reason."""
    if isinstance(formula, str):
        raise ValueError(formula)
    return _call(formula, values)
