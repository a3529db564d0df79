"""A distribution that is known only by its cumulants."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from numeric.cumulants.curves import Curve, Span
from numeric.cumulants.gram_charlier import GramCharlierSeries, MonotoneGramCharlierSeries
from numeric.cumulants.standardized import MonotoneSeries, StandardizedSeries
from numeric.inputs import Array, Auto, as_floats, choice, finite, flag, integer, is_auto
from numeric.limits import MAX_CUMULANTS

_BLOCK = 8192  # points evaluated together, so that the work stays in the processor's cache

Series = Literal["edgeworth", "gram-charlier"]

# Each as it is, and rearranged.
SERIES: dict[str, tuple[type[StandardizedSeries], type[StandardizedSeries]]] = {
    "edgeworth": (StandardizedSeries, MonotoneSeries),
    "gram-charlier": (GramCharlierSeries, MonotoneGramCharlierSeries),
}


def from_cumulants(
    cumulants: ArrayLike, *, order: int | Auto = "auto", rearrange: bool = False, series: Series = "edgeworth"
) -> "Approximation":
    r"""The distribution with these cumulants, by its asymptotic series.

    Parameters
    ----------
    cumulants : array_like
        The mean, the variance, and any higher cumulants in order.
    order : int or "auto"
        The last term that is kept. That of order r uses the cumulants up to r + 2; "auto" uses them all.
    rearrange : bool, default False
        Sort the series' values into increasing order, which can only bring them closer to the truth
        (Chernozhukov, Fernández-Val and Galichon 2010). Without it they need not be monotone, and the
        result says where they are not.
    series : {"edgeworth", "gram-charlier"}
        With "gram-charlier" the density stops at the Hermite polynomial of degree order + 2, so that it has
        just these cumulants, and the quantile is the inverse of its cdf.

    Returns
    -------
    Approximation
        With the methods `cdf`, `sf`, `pdf`, `ppf` and `isf`.

    See Also
    --------
    k_statistic : Unbiased estimates of cumulants.

    Notes
    -----
    The cdf and density are Edgeworth's series, and the quantile is Cornish and Fisher's. For the mean
    :math:`\mu`, standard deviation :math:`\sigma` and skewness :math:`\lambda_3`, they begin

    .. math::

        F(\mu + \sigma z) &= \Phi(z) - \phi(z) \lambda_3 (z^2 - 1)/6 + \cdots, \\
        F^{-1}(\Phi(z)) &= \mu + \sigma \{z + \lambda_3 (z^2 - 1)/6 + \cdots\}.

    Examples
    --------
    >>> chi_square_30 = from_cumulants([30, 60, 240, 1440])
    >>> print(chi_square_30.ppf(0.975).round(2), chi_square_30.sf(46.98).round(3))
    46.99 0.025
    """
    values = finite(cumulants, "cumulants")
    if values.ndim != 1 or values.size < 2:
        raise ValueError(
            f"cumulants has shape {values.shape}; give one list: mean, variance, and any higher ones"
        )
    if values[1] <= 0:
        raise ValueError(f"the second cumulant is the variance and must be positive, but is {values[1]:g}")
    if is_auto(order) and values.size > MAX_CUMULANTS:
        raise ValueError(f"{values.size:,} cumulants are more than the limit of {MAX_CUMULANTS}; give fewer")
    order = values.size - 2 if is_auto(order) else integer(order, "order", 0, MAX_CUMULANTS - 2)
    if order + 2 > values.size:
        raise ValueError(f"order {order} needs {order + 2} cumulants, but {values.size} were given")

    shape = values[2 : order + 2].copy()
    with np.errstate(over="ignore"):
        for r in range(1, order + 3):  # one factor at a time, since a power of the scale may overflow
            shape[max(r - 3, 0) :] /= np.sqrt(values[1])
    rearrange = flag(rearrange, "rearrange")
    kind = SERIES[choice(series, "series", SERIES)][rearrange]
    return Approximation(tuple(values[: order + 2].tolist()), order, rearrange, kind(shape), series)


@dataclass(frozen=True, repr=False)
class Approximation:
    """A distribution that is known only by its cumulants, as `from_cumulants` returns it.

    Its methods are vectorized, and named as in scipy.stats.

    Attributes
    ----------
    cumulants : tuple of float
        Those that the series use, from the mean on.
    order : int
        That of the last term.
    rearrange : bool
        Whether the series were made monotone.
    series : str
        "edgeworth" or "gram-charlier".

    Examples
    --------
    >>> heavy = from_cumulants([0, 1, 0, 12])
    >>> np.round(heavy.negative_density, 3).tolist()
    [[-2.236, -1.0], [1.0, 2.236]]
    """

    cumulants: tuple[float, ...]
    order: int
    rearrange: bool
    _series: StandardizedSeries = field(compare=False)
    series: Series = "edgeworth"

    def cdf(self, x: ArrayLike) -> Array:
        """The distribution function, P(X <= x).

        Parameters
        ----------
        x : array_like
            Values of the variable.

        Returns
        -------
        float or ndarray
            Unless rearranged, it may leave [0, 1] where the density is negative.
        """
        return _in_blocks(lambda x: self._series.cdf(self._standardized(x)), _places(x))

    def sf(self, x: ArrayLike) -> Array:
        """The survival function, P(X > x).

        Parameters
        ----------
        x : array_like
            Values of the variable.

        Returns
        -------
        float or ndarray
            One less the cdf, without cancellation in the upper tail.
        """
        return _in_blocks(lambda x: self._series.mirror.cdf(-self._standardized(x)), _places(x))

    def pdf(self, x: ArrayLike) -> Array:
        """The density.

        Parameters
        ----------
        x : array_like
            Values of the variable.

        Returns
        -------
        float or ndarray
            The derivative of the cdf. Unless rearranged, it may be negative.
        """
        return _in_blocks(lambda x: self._series.pdf(self._standardized(x)) / self._scale, _places(x))

    def ppf(self, q: ArrayLike) -> Array:
        """The quantile with probability q below it.

        Parameters
        ----------
        q : array_like
            Probabilities, from 0 to 1.

        Returns
        -------
        float or ndarray
            It inverts the cdf to within the order of the series.
        """
        return self.cumulants[0] + self._scale * _quantiles(self._series, q)

    def isf(self, q: ArrayLike) -> Array:
        """The quantile with probability q above it.

        Parameters
        ----------
        q : array_like
            Probabilities, from 0 to 1.

        Returns
        -------
        float or ndarray
            The `ppf` of 1 - q, without rounding a small q away.
        """
        return self.cumulants[0] - self._scale * _quantiles(self._series.mirror, q)

    @cached_property
    def negative_density(self) -> tuple[Span, ...]:
        """The intervals of x on which the series for the density is negative, before any rearrangement."""
        mean, scale = self.cumulants[0], self._scale
        return tuple((mean + scale * low, mean + scale * high) for low, high in self._series.negative_density)

    @cached_property
    def decreasing_quantile(self) -> tuple[Span, ...]:
        """The intervals of probability on which the quantile's series falls, before any rearrangement."""
        spans = (special.ndtr(span).tolist() for span in self._series.falling_quantile)
        return tuple((low, high) for low, high in spans if low < high)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Where the series should not be trusted."""
        remedy = "they have been rearranged" if self.rearrange else "rearrange=True makes them monotone"
        ending = f" The series are unreliable near there; {remedy}."
        notes = []
        if self.negative_density:
            mass = -np.diff(
                StandardizedSeries.cdf(self._series, np.array(self._series.negative_density))
            ).sum()
            digits = 4 + max(0, int(np.log10(abs(self.cumulants[0]) + self._scale) - np.log10(self._scale)))
            spans = _listed(self.negative_density, lambda x: f"{x:.{min(digits, 17)}g}")
            notes.append(
                f"The density is negative for x in {spans}, with an area of {abs(mass):.2g}.{ending}"
            )
        if self.decreasing_quantile:
            spans = _listed(
                self.decreasing_quantile, lambda p: f"1 - {1 - p:.3g}" if 0.999 < p < 1 else f"{p:.4g}"
            )
            notes.append(f"The quantile is not monotone: it falls for probabilities in {spans}.{ending}")
        return tuple(notes)

    @property
    def _scale(self) -> float:
        return self.cumulants[1] ** 0.5

    def _standardized(self, x: Array) -> Array:
        with np.errstate(over="ignore"):
            return (x - self.cumulants[0]) / self._scale

    def __repr__(self) -> str:
        listed = ", ".join(f"{value:.6g}" for value in self.cumulants)
        named = f", series={self.series!r}" * (self.series != "edgeworth")
        heading = (
            f"Distribution with cumulants {listed} (order={self.order}, rearrange={self.rearrange}{named})"
        )
        return "\n".join([heading, *(f"Note: {note}" for note in self.notes)])


def _places(x: ArrayLike) -> Array:
    values = as_floats(x, "x")
    if np.isnan(values).any():
        raise ValueError("x has missing values (NaN or masked); remove them")
    return values


def _quantiles(series: StandardizedSeries, q: ArrayLike) -> Array:
    def quantile(probabilities: Array) -> Array:
        z = special.ndtri(probabilities)
        return np.where(np.isinf(z), z, series.quantile(np.where(np.isinf(z), 0, z)))

    probabilities = finite(q, "q")
    if (outside := probabilities[(probabilities < 0) | (probabilities > 1)]).size:
        raise ValueError(f"q must be a probability from 0 to 1, but holds {outside[0]:g}")
    return _in_blocks(quantile, probabilities)


def _in_blocks(function: Curve, values: Array) -> Array:
    flat, results = values.ravel(), np.empty(values.size)
    for start in range(0, values.size, _BLOCK):
        results[start : start + _BLOCK] = function(flat[start : start + _BLOCK])
    return results.reshape(values.shape)[()]


def _listed(spans: tuple[Span, ...], written: Callable[[float], str]) -> str:
    return " and ".join(f"({written(low)}, {written(high)})" for low, high in spans)
