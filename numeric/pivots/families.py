"""Confidence limits for an estimate whose standard deviation, sigma(theta)/tau, depends on its target.

The four methods are Politis's ST, VS, CR and CRaN. A count or a density takes the Poisson forms, and a
scale or a spectrum the gamma forms.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from numeric._generated.transformations import FAMILIES
from numeric.inputs import Array
from numeric.pivots.inversion import SolvedLimit
from numeric.pivots.variance_function import Function, Pivots

METHODS = ("wald", "stabilized", "score", "normalized")

# From the estimate and c = abs(z)/tau to the limit on one side.
Side = Callable[[Array, Array], Array]


@dataclass(frozen=True)
class Family:
    """The parameter's domain, and each method's lower and upper limit.

    >>> print(BINOMIAL.domain, BINOMIAL.limit("wald", 0.5, 0.2))
    (0.0, 1.0) 0.6
    """

    domain: tuple[float, float]
    sides: Mapping[str, tuple[Side, Side]]

    def limit(self, method: str, estimate: ArrayLike, step: ArrayLike) -> Array:
        """The confidence limit at step = z/tau, increasing in it: a negative step gives the lower limit.

        An estimate outside the domain counts as the nearest edge. Where the pivot never reaches the step,
        the limit is the domain's end.

        >>> POISSON.limit("score", 2.0, np.array([-1.96, 1.96]) / 50**0.5).round(4)
        array([1.6445, 2.4323])
        >>> GAMMA.limit("score", 2.0, [0.5, 1.5])
        array([ 4., inf])
        """
        t = np.clip(np.asarray(estimate, dtype=float), *self.domain)
        step = np.asarray(step, dtype=float)
        rising = step > 0
        if rising.all():
            return self.upper(method, t, step)
        if not rising.any():
            return self.lower(method, t, -step)
        return np.where(rising, self.upper(method, t, np.abs(step)), self.lower(method, t, np.abs(step)))

    # In both, a form's 0/0 or inf/inf arises only where the limit is the domain's end, which fmax and
    # fmin then give; and rounding must not carry a limit past the estimate.
    def lower(self, method: str, estimate: Array, c: Array, out: Array | None = None) -> Array:
        """The lower limit at c >= 0, for estimates that are in the domain."""
        with np.errstate(all="ignore"):
            limit = np.fmax(self.sides[method][0](estimate, c), self.domain[0], out=out)
        return np.minimum(limit, estimate, out=out)

    def upper(self, method: str, estimate: Array, c: Array, out: Array | None = None) -> Array:
        """The upper limit at c > 0, for estimates that are in the domain."""
        with np.errstate(all="ignore"):
            limit = np.fmin(self.sides[method][1](estimate, c), self.domain[1], out=out)
        return np.maximum(limit, estimate, out=out)


def solved_family(sigma: Function, third_moment: Function | None, domain: tuple[float, float]) -> Family:
    """The family of any sigma(theta). The third moment defaults to a natural exponential family's.

    >>> print(solved_family(np.sqrt, None, (0, np.inf)).limit("stabilized", [4.0], 2.0).round(6))
    [9.]
    """
    pivots = Pivots(sigma, third_moment, *domain)

    def solved(pivot: Callable[[Array, Array], Array]) -> tuple[Side, Side]:
        return SolvedLimit(pivot, sigma, domain[0]), SolvedLimit(pivot, sigma, domain[1])

    sides = {
        "wald": (lambda t, c: t - c * sigma(t), lambda t, c: t + c * sigma(t)),
        "stabilized": solved(pivots.stabilized),
        "score": solved(pivots.score),
        "normalized": solved(pivots.normalized),
    }
    return Family(domain, sides)


def _closed_side(forms: Mapping[str, Any], end: float) -> Side:
    if "reach" not in forms:
        return forms["limit"]
    return lambda estimate, c: np.where(c < forms["reach"](estimate), forms["limit"](estimate, c), end)


def _generated_family(forms: Mapping[str, Any]) -> Family:
    """Closed forms where they exist, and the numerical solution for the other methods."""
    low, high = forms["domain"]
    closed = {
        method: (_closed_side(lower, low), _closed_side(upper, high))
        for method, (lower, upper) in forms["methods"].items()
    }
    return Family((low, high), {**solved_family(forms["sd"], None, (low, high)).sides, **closed})


POISSON = _generated_family(FAMILIES["poisson"])
GAMMA = _generated_family(FAMILIES["gamma"])
BINOMIAL = _generated_family(FAMILIES["binomial"])
