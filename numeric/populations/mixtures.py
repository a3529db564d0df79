"""Normal mixtures, for which a Gaussian kernel estimate's mean and variance are known exactly.

scipy's `Mixture` is not used: it draws other samples from a seed, and its quantiles at 0 and 1 are wrong.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import eval_hermitenorm, ndtr, ndtri

from numeric._generated.normal_smoothing import kernel_mean, kernel_mean_square
from numeric.inputs import Array, as_floats, choice, finite, integer, positive
from numeric.limits import MAX_MIXTURE_DERIVATIVE
from numeric.populations.named_mixtures import MARRON_WAND, MIXTURES
from numeric.roots import roots_between


@dataclass(frozen=True)
class NormalMixture:
    r"""A mixture of normal distributions, with the methods of a frozen scipy distribution.

    The mean and the variance of a Gaussian kernel estimate of its density are known exactly.

    Parameters
    ----------
    weights : array_like
        The probability :math:`w_j` of each component. They add up to 1.
    means : array_like
        The components' means :math:`\mu_j`.
    sds : array_like
        Their standard deviations :math:`\sigma_j`.

    See Also
    --------
    coverage, exact_coverage : Studies that draw from it.

    Notes
    -----
    The density is

    .. math:: f(x) = \sum_j \frac{w_j}{\sigma_j} \, \phi\left(\frac{x - \mu_j}{\sigma_j}\right).

    Examples
    --------
    >>> mixture = NormalMixture([0.5, 0.5], means=[0, 3], sds=[1, 1])
    >>> print(mixture.pdf(1.5).round(4), mixture.smoothed(1.5, bandwidth=0.5).round(4))
    0.1295 0.1451
    >>> NormalMixture.named("claw") == NormalMixture.marron_wand(10)
    True
    """

    weights: Any
    means: Any
    sds: Any

    def __post_init__(self) -> None:
        parts = {
            name: np.atleast_1d(finite(getattr(self, name), name)) for name in ("weights", "means", "sds")
        }
        if {part.shape for part in parts.values()} != {(parts["weights"].size,)}:
            shapes = ", ".join(f"{name} {part.shape}" for name, part in parts.items())
            raise ValueError(f"give one weight, mean and sd for each component; the shapes are: {shapes}")
        if (parts["weights"] < 0).any() or abs(parts["weights"].sum() - 1) > 1e-9:
            raise ValueError(
                f"weights must be non-negative and add up to 1, but are {parts['weights'].tolist()}"
            )
        positive(parts["sds"].min(), "the smallest of sds")
        for name, part in parts.items():
            object.__setattr__(self, name, tuple(part.tolist()))

    @classmethod
    def named(cls, name: str) -> "NormalMixture":
        """A mixture from the literature, by its name.

        Parameters
        ----------
        name : str
            Marron and Wand's fifteen, in their order, are "gaussian", "skewed-unimodal", "strongly-skewed",
            "kurtotic-unimodal", "outlier", "bimodal", "separated-bimodal", "skewed-bimodal", "trimodal",
            "claw", "double-claw", "asymmetric-claw", "asymmetric-double-claw", "smooth-comb",
            "discrete-comb". Those of two other papers (see docs/papers.md) are "di-marzio-taylor" and
            "politis".

        Returns
        -------
        NormalMixture
            The mixture.
        """
        return cls(*zip(*MIXTURES[choice(name, "the mixture's name", MIXTURES)], strict=True))

    @classmethod
    def marron_wand(cls, number: int) -> "NormalMixture":
        """A density of Marron and Wand (1992), "Exact mean integrated squared error".

        Parameters
        ----------
        number : int
            Its number there, from 1 to 15.

        Returns
        -------
        NormalMixture
            The mixture.
        """
        return cls.named(list(MARRON_WAND)[integer(number, "number", 1, len(MARRON_WAND)) - 1])

    def smoothed(self, x: ArrayLike, *, bandwidth: float) -> Array:
        """The mean of the Gaussian kernel estimate, :math:`K_h * f`.

        Parameters
        ----------
        x : array_like
            The points.
        bandwidth : float
            The kernel's standard deviation.

        Returns
        -------
        ndarray
            Its value at each point.
        """
        return self._mix(kernel_mean, x, positive(bandwidth, "bandwidth"))

    def estimate_variance(self, x: ArrayLike, *, bandwidth: float, n: int) -> Array:
        """The variance of the Gaussian kernel estimate, :math:`(K_h^2 * f - (K_h * f)^2)/n`.

        Parameters
        ----------
        x : array_like
            The points.
        bandwidth : float
            The kernel's standard deviation.
        n : int
            The sample size.

        Returns
        -------
        ndarray
            Its value at each point.
        """
        mean_square = self._mix(kernel_mean_square, x, positive(bandwidth, "bandwidth"))
        return (mean_square - self.smoothed(x, bandwidth=bandwidth) ** 2) / positive(n, "n")

    def pdf(self, x: ArrayLike) -> Array:
        """The density.

        Parameters
        ----------
        x : array_like
            The points.

        Returns
        -------
        ndarray
            Its value at each point.
        """
        return self.derivative(x, 0)

    def derivative(self, x: ArrayLike, order: int = 1) -> Array:
        """A derivative of the density.

        Parameters
        ----------
        x : array_like
            The points.
        order : int, optional
            How many times the density is differentiated.

        Returns
        -------
        ndarray
            Its value at each point.
        """
        order = integer(order, "order", 0, MAX_MIXTURE_DERIVATIVE)

        def component(x: Array, mean: float, sd: float) -> Array:
            z = ((x - mean) / sd).clip(-40, 40)  # beyond which the density underflows
            return eval_hermitenorm(order, -z) * np.exp(-z * z / 2) / (np.sqrt(2 * np.pi) * sd ** (order + 1))

        return self._mix(component, x)

    def cdf(self, x: ArrayLike) -> Array:
        r"""The distribution function, :math:`P(X \le x)`.

        Parameters
        ----------
        x : array_like
            The points.

        Returns
        -------
        ndarray
            Its value at each point.
        """
        return self._mix(lambda x, mean, sd: ndtr((x - mean) / sd), x)

    def sf(self, x: ArrayLike) -> Array:
        """The survival function, :math:`P(X > x)`.

        Parameters
        ----------
        x : array_like
            The points.

        Returns
        -------
        ndarray
            Its value at each point.
        """
        return self._mix(lambda x, mean, sd: ndtr((mean - x) / sd), x)

    def ppf(self, q: ArrayLike) -> Array:
        """The quantile function.

        Parameters
        ----------
        q : array_like
            Probabilities, from 0 to 1.

        Returns
        -------
        ndarray
            The value with each probability below it.
        """
        q = finite(q, "q")
        if ((q < 0) | (q > 1)).any():
            raise ValueError(f"q must lie between 0 and 1, but runs from {q.min():g} to {q.max():g}")

        def excess(x: Array, q: Array) -> Array:
            return np.where(q < 0.5, self.cdf(x) - q, 1 - q - self.sf(x))

        inside = (q > 0) & (q < 1)
        z = ndtri(np.where(inside, q, 0.5))
        # The quantile lies between the components' own.
        own = self.means + np.multiply.outer([z - 1, z + 1], self.sds)
        return np.where(inside, roots_between(excess, own[0].min(-1), own[1].max(-1), q), ndtri(q))[()]

    def isf(self, q: ArrayLike) -> Array:
        """The inverse of the survival function.

        Parameters
        ----------
        q : array_like
            Probabilities, from 0 to 1.

        Returns
        -------
        ndarray
            The value with each probability above it.
        """
        return -NormalMixture(self.weights, np.negative(self.means), self.sds).ppf(q)

    def mean(self) -> float:
        """The mean."""
        return float(np.dot(self.weights, self.means))

    def var(self) -> float:
        """The variance."""
        return float(np.dot(self.weights, np.square(self.sds) + np.subtract(self.means, self.mean()) ** 2))

    def std(self) -> float:
        """The standard deviation."""
        return self.var() ** 0.5

    def support(self) -> tuple[float, float]:
        """The ends of the support, which are infinite."""
        return -np.inf, np.inf

    def rvs(
        self, size: int | tuple[int, ...], random_state: int | np.random.Generator | None = None
    ) -> Array:
        """Draw from the mixture.

        Parameters
        ----------
        size : int or tuple of int
            The shape of the result.
        random_state : int or numpy.random.Generator, optional
            A seed, or the generator to draw from.

        Returns
        -------
        ndarray
            Independent values.
        """
        rng = np.random.default_rng(random_state)
        component = np.searchsorted(np.cumsum(self.weights)[:-1], rng.random(size), side="right")
        return np.take(self.means, component) + np.take(self.sds, component) * rng.standard_normal(size)

    def _mix(self, function: Callable[..., Array], x: ArrayLike, *more: float) -> Array:
        x = as_floats(x, "x")
        components = zip(self.weights, self.means, self.sds, strict=True)
        return sum((weight * function(x, mean, sd, *more) for weight, mean, sd in components), np.zeros(()))
