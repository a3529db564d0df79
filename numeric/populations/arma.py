"""ARMA series, whose spectra are known."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from numeric.inputs import Array, finite, positive
from numeric.populations.adapters import Univariate, adapt, checked_population


@dataclass(frozen=True)
class ARMA:
    r"""A stationary ARMA series, as a population whose spectrum is known.

    Parameters
    ----------
    ar : array_like, optional
        The autoregressive coefficients :math:`\phi_1, \phi_2, \dots`.
    ma : array_like, optional
        The moving-average coefficients :math:`\theta_1, \theta_2, \dots`.
    innovations : distribution, optional
        A scipy distribution, whose centred values are the :math:`e_t`. By default the standard normal.

    See Also
    --------
    coverage : A study that draws from it.
    spectral_interval : The interval for a spectrum.

    Notes
    -----
    The series is

    .. math:: X_t = \sum_j \phi_j X_{t-j} + e_t + \sum_j \theta_j e_{t-j}.

    It starts with its stationary covariances, so it needs no burn-in. Politis's three models (see
    docs/papers.md) are ``ARMA(ma=[0.9, -0.5, -0.3])``, ``ARMA(ar=[0.7])`` and ``ARMA(ar=[0.7], ma=[0.7])``.

    Examples
    --------
    >>> model = ARMA(ar=[0.5])
    >>> model.spectrum([0, 0.5]).round(4)
    array([8.    , 0.8889])
    >>> model.rvs(size=400, random_state=0).shape
    (400,)
    """

    ar: Any = ()
    ma: Any = ()
    innovations: Any = None

    def __post_init__(self) -> None:
        for name in ("ar", "ma"):
            coefficients = np.atleast_1d(finite(getattr(self, name), name))
            if coefficients.ndim != 1:
                raise ValueError(f"{name} must be a list of coefficients, but has shape {coefficients.shape}")
            object.__setattr__(self, name, tuple(coefficients.tolist()))
        largest = np.abs(np.roots(self._polynomials()[1])).max()
        if largest > 1 - 1e-9:
            raise ValueError(
                f"ar={list(self.ar)} is not stationary: it has a root of modulus {largest:.4g}, "
                "and all must be below 1"
            )
        if self.innovations is not None:
            if not adapt(self.innovations).draws_arrays:
                raise TypeError(
                    f"innovations must be a scipy distribution, as stats.t(5), not {self.innovations!r:.60}"
                )
            checked_population(self.innovations, "the innovations")
        if not 0 < self._innovation_variance() < np.inf:
            raise ValueError("the innovations need a finite, positive variance, or there is no spectrum")

    def spectrum(self, frequencies: ArrayLike, *, fs: float = 1.0) -> Array:
        r"""The one-sided spectral density, which integrates to the variance from 0 to fs/2.

        Parameters
        ----------
        frequencies : array_like
            In cycles per unit of time.
        fs : float, optional
            The observations per unit of time.

        Returns
        -------
        ndarray
            The density at each frequency.

        Notes
        -----
        With :math:`z = e^{-2 \pi i \nu / f_s}` at the frequency :math:`\nu`, it is

        .. math:: \frac{2 \operatorname{Var}(e_t)}{f_s}
                  \left\lvert \frac{1 + \sum_j \theta_j z^j}{1 - \sum_j \phi_j z^j} \right\rvert^2.
        """
        delay = np.exp(-2j * np.pi * finite(frequencies, "frequencies") / positive(fs, "fs"))
        moving, regressive = self._polynomials()
        gain = np.abs(polyval(delay, moving) / polyval(delay, regressive))
        return 2 * self._innovation_variance() * gain**2 / fs

    def rvs(
        self, size: int | tuple[int, ...], random_state: int | np.random.Generator | None = None
    ) -> Array:
        """Draw series.

        Parameters
        ----------
        size : int or tuple of int
            The length of one series; or a shape, with time along the last axis.
        random_state : int or numpy.random.Generator, optional
            A seed, or the generator to draw from.

        Returns
        -------
        ndarray
            The series.
        """
        from scipy.linalg import solve_discrete_lyapunov
        from scipy.signal import lfilter

        rng = np.random.default_rng(random_state)
        if self.innovations is None:
            noise = rng.standard_normal(size)
        else:
            noise = Univariate(self.innovations).sampler()(size, rng) - self.innovations.mean()
        moving, regressive = self._polynomials()
        # The filter's state follows state' = transition @ state + gain * noise; start it in equilibrium.
        transition = np.eye(len(moving) - 1, k=1)
        transition[:, 0] = -regressive[1:]
        gain = moving[1:] - regressive[1:]
        covariance = solve_discrete_lyapunov(transition, self._innovation_variance() * np.outer(gain, gain))
        variances, axes = np.linalg.eigh(covariance)
        root = (axes * np.sqrt(variances.clip(0))) @ axes.T  # the symmetric root is the same on every machine
        state = rng.standard_normal((*noise.shape[:-1], len(gain))) @ root
        return lfilter(moving, regressive, noise, zi=state)[0]

    def _polynomials(self) -> Array:
        """The moving-average and autoregressive polynomials in the delay, padded to one length."""
        polynomials = np.zeros((2, 1 + max(len(self.ar), len(self.ma), 1)))
        polynomials[:, 0] = 1
        polynomials[0, 1 : 1 + len(self.ma)] = self.ma
        polynomials[1, 1 : 1 + len(self.ar)] = np.negative(self.ar)
        return polynomials

    def _innovation_variance(self) -> float:
        return 1.0 if self.innovations is None else Univariate(self.innovations).var()
