"""What is assumed of the data: one of the three named families, or the user's own sigma(theta)."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from numeric._generated.transformations import FAMILIES
from numeric.inputs import Array, as_floats, choice, positive
from numeric.parametric.exact import binomial_limits, gamma_limits, poisson_limits
from numeric.pivots.families import BINOMIAL, GAMMA, POISSON, Family, solved_family
from numeric.pivots.variance_function import Function

FamilyName = Literal["poisson", "gamma", "binomial"]
MethodName = Literal["wald", "stabilized", "score", "normalized", "exact"]
Domain = tuple[float | None, float | None]


@dataclass(frozen=True)
class ParameterModel:
    """A family of limits for theta, where one observation has mean shape * theta."""

    name: str
    family: Family
    default_method: MethodName
    whole: bool = False
    shape: float = 1.0
    exact: Callable[[Array, Array, float], tuple[Array, Array]] | None = None
    # From theta and the shape, one observation's variance and excess kurtosis, if data can contradict them.
    dispersion: Callable[[Array, float], tuple[Array, ...]] | None = None


_NAMED: dict[FamilyName, ParameterModel] = {
    "poisson": ParameterModel(
        "poisson",
        POISSON,
        "score",
        whole=True,
        exact=poisson_limits,
        dispersion=FAMILIES["poisson"]["dispersion"],
    ),
    "gamma": ParameterModel(
        "gamma", GAMMA, "normalized", exact=gamma_limits, dispersion=FAMILIES["gamma"]["dispersion"]
    ),
    "binomial": ParameterModel("binomial", BINOMIAL, "score", whole=True, exact=binomial_limits),
}
FAMILY_NAMES = tuple(_NAMED)


def choose_model(
    family: FamilyName | None,
    shape: float | None,
    sigma: Function | None,
    third_moment: Function | None,
    domain: Domain | None,
) -> ParameterModel:
    """The model that these options of `parameter_interval` name."""
    if (family is None) == (sigma is None):
        raise ValueError(f"give either a family ({', '.join(map(repr, _NAMED))}) or a function sigma")
    if callable(family):
        raise TypeError("family must be a name; pass a function of theta as sigma=")
    is_gamma = family is not None and choice(family, "family", _NAMED) == "gamma"
    if is_gamma and shape is None:
        raise ValueError("the gamma family needs its known shape; it is 1 for exponential data")
    if shape is not None and not is_gamma:
        raise ValueError("shape goes only with the gamma family; leave it out")
    if family is not None:
        if third_moment is not None or domain is not None:
            raise ValueError(f"the {family} family has its own third_moment and domain; leave them out")
        return replace(_NAMED[family], shape=positive(shape, "shape")) if is_gamma else _NAMED[family]
    ends = _domain(domain)
    third = None if third_moment is None else _checked_moment(_vectorized(third_moment, "third_moment"), ends)
    return ParameterModel(
        "own", solved_family(_checked_sigma(_vectorized(sigma, "sigma"), ends), third, ends), "score"
    )


def _domain(domain: Domain | None) -> tuple[float, float]:
    ends = np.array([-math.inf, math.inf])
    if domain is not None:
        given = as_floats(domain, "domain")
        if given.shape != (2,):
            raise ValueError(f"domain must be a pair (low, high), with None for no bound, not {domain!r:.60}")
        ends = np.where(np.isnan(given), ends, given)
    if not ends[0] < ends[1]:
        raise ValueError(f"domain must have low < high, but is ({ends[0]:g}, {ends[1]:g})")
    return float(ends[0]), float(ends[1])


def _vectorized(function: object, name: str) -> Function:
    """The function for arrays of any shape, even if it was written for single numbers."""
    if not callable(function):
        raise TypeError(f"{name} must be a function of theta, not {function!r:.60}")

    def one_at_a_time(theta: float) -> float:
        try:
            return float(function(float(theta)))
        except OverflowError:
            return math.inf
        except (ValueError, ZeroDivisionError):
            return math.nan

    def on_arrays(theta: Array) -> Array:
        try:
            values = np.asarray(function(theta), dtype=np.float64)
        except (TypeError, ValueError):
            values = np.vectorize(one_at_a_time, otypes=[np.float64])(theta)
        if values.ndim and values.shape != np.shape(theta):
            raise ValueError(f"{name} must return one value for each theta, and depend on no other array")
        return np.broadcast_to(values, np.shape(theta))

    return on_arrays


class UndefinedMomentError(ValueError):
    """At some theta in the domain, the user's sigma is no standard deviation, or third_moment no number."""


def _checked_sigma(sigma: Function, domain: tuple[float, float]) -> Function:
    def checked(theta: Array) -> Array:
        values = sigma(theta)
        bad = ~(values >= 0) & (theta > domain[0]) & (theta < domain[1])
        if bad.any():
            raise UndefinedMomentError(
                f"sigma({np.asarray(theta)[bad][0]:.6g}) is {values[bad][0]:.6g}, but it must be positive "
                f"from {domain[0]:g} to {domain[1]:g}; give theta's range as domain=(low, high)"
            )
        return values

    return checked


def _checked_moment(third_moment: Function, domain: tuple[float, float]) -> Function:
    def checked(theta: Array) -> Array:
        values = third_moment(theta)
        if (bad := np.isnan(values) & (theta > domain[0]) & (theta < domain[1])).any():
            raise UndefinedMomentError(
                f"third_moment({np.asarray(theta)[bad][0]:.6g}) is nan, but it must be a number from "
                f"{domain[0]:g} to {domain[1]:g}; give theta's range as domain=(low, high)"
            )
        return values

    return checked
