"""The functions of a statistic's generated module, into which they are copied."""

import itertools
import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

Array = NDArray[np.float64]

# The emitter writes these.
VARIABLES: Any = ()
MOMENTS: Any = {}
FORMULAS: Any = {}
INTERVAL: Any = {}


def moments(*columns: ArrayLike, axis: int = 0) -> dict[str, Array]:
    """The sample's values (divisor n) of the symbols in MOMENTS, from one column for each of VARIABLES."""
    if len(columns) != len(VARIABLES):
        raise TypeError(f"give one column for each of {', '.join(VARIABLES)}; found {len(columns)}")
    filled = (np.ma.filled(np.ma.array(column, dtype=np.float64, ndmin=1), np.nan) for column in columns)
    arrays = [np.moveaxis(column, axis, -1) for column in filled]
    if len({array.shape for array in arrays}) > 1 or arrays[0].shape[-1] < 2:
        raise ValueError("the columns must have one shape, with at least 2 observations along the axis")
    with np.errstate(all="ignore"):
        quantities = INTERVAL["quantities"](*arrays)
    if not all(np.isfinite(quantity).all() for quantity in quantities):
        raise ValueError("the data have a value that is missing, infinite or outside a function's domain")
    sample = _Sample(quantities)
    return {name: getattr(sample, kind)(powers) for name, (kind, powers) in MOMENTS.items()}


def estimate(**moments: ArrayLike) -> Array:
    """The statistic at these moments."""
    return _call(FORMULAS["estimate"], moments)


def asymptotic_variance(**moments: ArrayLike) -> Array:
    """s**2, the limit of n times the statistic's variance."""
    return _call(FORMULAS["variance"], moments)


def cdf_terms(x: ArrayLike, **moments: ArrayLike) -> tuple[Array, ...]:
    """The p_r(x) of P(T <= x) = Phi(x) + phi(x) sum n**(-r/2) p_r(x)."""
    return tuple(_call(term, {**moments, "x": x}) for term in FORMULAS["cdf"])


def pdf_terms(x: ArrayLike, **moments: ArrayLike) -> tuple[Array, ...]:
    """The d_r(x) of T's density, phi(x) (1 + sum n**(-r/2) d_r(x))."""
    return tuple(_call(term, {**moments, "x": x}) for term in FORMULAS["pdf"])


def quantile_terms(x: ArrayLike, **moments: ArrayLike) -> tuple[Array, ...]:
    """The q_r(x) of T's quantile at Phi(x), x + sum n**(-r/2) q_r(x)."""
    return tuple(_call(term, {**moments, "x": x}) for term in FORMULAS["quantile"])


def cdf(x: ArrayLike, n: ArrayLike, **moments: ArrayLike) -> Array:
    """P(T <= x) for samples of size n. In the far tails the series can leave [0, 1]."""
    x = _bounded(x)
    return special.ndtr(x) + _phi(x) * _total(cdf_terms(x, **moments), n)


def pdf(x: ArrayLike, n: ArrayLike, **moments: ArrayLike) -> Array:
    """The density of T for samples of size n. In the far tails the series can be negative."""
    x = _bounded(x)
    return _phi(x) * (1 + _total(pdf_terms(x, **moments), n))


def quantile(probability: ArrayLike, n: ArrayLike, **moments: ArrayLike) -> Array:
    """The quantile of T for samples of size n. In the far tails the series can turn back."""
    x = special.ndtri(np.asarray(probability, dtype=np.float64))
    if np.isnan(x).any():
        raise ValueError("a probability must lie between 0 and 1")
    return x + _total(quantile_terms(_bounded(x), **moments), n)


def _call(formula: Any, values: dict[str, ArrayLike]) -> Array:
    names = formula.__code__.co_varnames[: formula.__code__.co_argcount]
    if absent := [name for name in names if name not in values]:
        raise TypeError(f"give {', '.join(absent)} by name, or pass **moments(data)")
    return formula(*(values[name] for name in names))


def _total(terms: tuple[Array, ...], n: ArrayLike) -> Array:
    n = np.asarray(n, dtype=np.float64)
    if not (n > 0).all():
        raise ValueError("the sample size n must be positive")
    return sum((term * n ** (-r / 2) for r, term in enumerate(terms, 1)), np.zeros_like(n))


def _bounded(x: ArrayLike) -> Array:
    """Past 40, phi(x) is 0 in floating point, and an infinite polynomial would make the product NaN."""
    return np.clip(np.asarray(x, dtype=np.float64), -40, 40)


def _phi(x: Array) -> Array:
    return np.exp(-x * x / 2) / math.sqrt(2 * math.pi)


class _Sample:
    """A method for each kind of entry in MOMENTS. `powers` has one power for each of the quantities."""

    def __init__(self, quantities: tuple[Array, ...]) -> None:
        self.means = [quantity.mean(axis=-1, keepdims=True) for quantity in quantities]
        rough = [quantity - mean for quantity, mean in zip(quantities, self.means, strict=True)]
        centred = [each - each.mean(axis=-1, keepdims=True) for each in rough]  # twice, for a large offset
        self.scales = [np.sqrt((each * each).mean(axis=-1, keepdims=True)) for each in centred]
        if not all(scale.all() for scale in self.scales):
            raise ValueError("a column is constant, so it has no standardized moments")
        self.z = [each / scale for each, scale in zip(centred, self.scales, strict=True)]
        self.known: dict[tuple[str, tuple[int, ...]], Array] = {}

    def mean(self, powers: tuple[int, ...]) -> Array:
        return self.means[powers.index(1)][..., 0][()]

    def deviation(self, powers: tuple[int, ...]) -> Array:
        return self.scales[powers.index(1)][..., 0][()]

    def moment(self, powers: tuple[int, ...]) -> Array:
        if ("moment", powers) not in self.known:
            factors = [z for z, power in zip(self.z, powers, strict=True) for _ in range(power)]
            self.known["moment", powers] = np.mean(math.prod(factors), axis=-1)
        return self.known["moment", powers]

    def cumulant(self, powers: tuple[int, ...]) -> Array:
        """The moment, less a term for each smaller block in which the first factor can stand.

        The recurrence is written out here because the module stands alone.
        """
        if ("cumulant", powers) not in self.known:
            first = next(i for i, power in enumerate(powers) if power)
            others = [power - (i == first) for i, power in enumerate(powers)]
            total = self.moment(powers)
            for rest in filter(any, itertools.product(*(range(power + 1) for power in others))):
                block = tuple(power - left for power, left in zip(powers, rest, strict=True))
                total = total - math.prod(map(math.comb, others, rest)) * self.cumulant(block) * self.moment(
                    rest
                )
            self.known["cumulant", powers] = total
        return self.known["cumulant", powers]
