"""The pilot: an ARMA filter a/b that flattens a spectrum before it is smoothed."""

import math
from dataclasses import dataclass, replace

import numpy as np

from numeric.inputs import Array
from numeric.spectral.autoregression import WHITE, Autoregression, burg, with_filter
from numeric.spectral.filters import divided, multiplied
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.memory import FractionalDifference, power_law
from numeric.spectral.moving_averages import ArmaFit, ArmaFitter
from numeric.spectral.series import Detrend, detrended

_HIGHEST_ORDER = 400  # enough for a year of daily values
_LARGEST_ARMA = 5
# Per coefficient. Akaike's 2 lets in spurious high orders, which cost more width than they gain coverage.
_PENALTY = 2.25
# Among ARMA filters a spare pair of roots nearly cancels, anywhere, and widens the interval there greatly.
_ARMA_PENALTY = 4.0
_NEGLIGIBLE_TAIL = 1e-3
_SUGGESTIVE, _SIGNIFICANT = 3.84, 10.8  # the upper 5% and 0.1% points of chi-square(1)
_LONGEST_TRANSIENT = 20 * _HIGHEST_ORDER


@dataclass(frozen=True)
class Pilot:
    """The polynomials a and b, and two autoregressions.

    `product` has the filter a b. Its scores span those of a/b, so it gives the pilot's variance.
    `autoregression` is the best filter with b = 1: the pilot itself, unless a shorter ARMA filter is better.
    A series with long memory has a `difference`, perhaps of order 0, which is taken before a/b.
    It counts in `gain`, but `residuals` is handed the series already differenced.
    Above the frequency `knee` the spectrum slopes in a way that the filter may only approximate.
    """

    regressive: Array
    moving: Array
    product: Autoregression
    autoregression: Autoregression
    difference: FractionalDifference | None = None
    knee: float | None = None

    @classmethod
    def of(cls, autoregression: Autoregression) -> "Pilot":
        return cls(autoregression.filters[-1], np.ones(1), autoregression, autoregression)

    @property
    def orders(self) -> tuple[int, int]:
        return self.regressive.size - 1, self.moving.size - 1

    def gain(self, frequencies: Frequencies) -> Array:
        if self.difference:  # less than one cycle is not seen, so no rise is carried further
            frequencies = Frequencies(np.maximum(frequencies.cycles, 1 / self.difference.n))
        a, b = (frequencies.transform(c) if c.size > 1 else 1 for c in (self.regressive, self.moving))
        return np.abs(a / b) ** 2 * (self.difference.gain(frequencies) if self.difference else 1)

    def residuals(self, series: Array) -> Array:
        """The prediction errors of all but the first p values. Earlier errors are fitted, not set to 0."""
        errors = multiplied(series, self.regressive)
        if self.orders[1]:
            errors = divided(errors, self.moving)
            start, transients = errors[:_LONGEST_TRANSIENT], self.transients(errors.size)
            start -= transients @ np.linalg.lstsq(transients, start)[0]
        return errors

    def refined(self, series: Array) -> "Pilot":
        """One Gauss-Newton step on the normal likelihood of the series, with the transients H integrated out.

        That is n log(sum of squared errors) + log det H'H. Without its last term troughs come out too deep.
        """
        (p, q), errors = self.orders, self.residuals(series)
        transients = self.transients(errors.size)
        slopes = np.array(
            [*_delays(-divided(errors, self.regressive), p), *_delays(divided(errors, self.moving), q)]
        )
        start, inverse = slopes[:, : len(transients)], np.linalg.pinv(transients)
        start -= start @ inverse.T @ transients.T
        gradient = slopes @ errors
        moved = _delays(divided(transients, self.moving), q)
        gradient[p:] += np.mean(errors**2) * np.array([np.trace(inverse @ each) for each in moved])
        step = np.linalg.lstsq(slopes @ slopes.T, gradient)[0]
        for part in (step, step / 2, step / 4):
            a, b = self.regressive + np.append(0, part[:p]), self.moving + np.append(0, part[p:])
            if product := with_filter(np.convolve(a, b)):
                return Pilot(a, b, product, self.autoregression)
        return self

    def transients(self, length: int) -> Array:
        """A column for each way in which the errors before the series began persist in its residuals."""
        return divided(np.eye(min(length, _LONGEST_TRANSIENT), self.orders[1]), self.moving)


def _delays(values: Array, count: int) -> list[Array]:
    return [np.concatenate([np.zeros_like(values[:k]), values[:-k]]) for k in range(1, count + 1)]


NO_PILOT = Pilot.of(WHITE)


def _costs(n: int, order: int) -> Array:
    """The number of coefficients at each order, corrected for a short series."""
    return np.cumsum(n / (n + 1 - np.arange(order + 1)))


def autoregressions(series: Array) -> tuple[Autoregression, Array]:
    """Burg's fits, and the information criterion at each order, less n log(the series' variance)."""
    n = series.size
    longest = burg(series, min(n // 4, int(3 * math.sqrt(n)), _HIGHEST_ORDER))
    return longest, n * np.log(longest.variances) + _PENALTY * _costs(n, longest.order)


def fitted_with_memory(series: Array, periodogram: Array, detrend: Detrend) -> tuple[Pilot, Array]:
    """The ARMA filter, after a fractional difference if that is the better model; and the series for it.

    If the spectrum slopes at the lowest frequencies the memory is long, even with a difference of order 0.
    If not, the difference must gain Schwarz's penalty, which a short memory seldom gives it.
    """
    n, plain = series.size, fitted(series)
    order, evidence, lowest_evidence = power_law(periodogram, n)
    if max(evidence, lowest_evidence) < _SUGGESTIVE or plain.autoregression.exhausts_precision:
        return plain, series
    if plain.product.order > 1:  # one pole does not fit the slope
        # A pole's reach at 0 is 2 over the angular frequency at which its spectrum has halved.
        reach = plain.product.reach(Frequencies(np.zeros(1)))[0]
        plain = replace(plain, knee=max(1 / (np.pi * reach), 1 / n))
    if max(evidence, lowest_evidence) < _SIGNIFICANT:
        return plain, series
    difference = FractionalDifference(order, n)
    rest = detrended(difference.residuals(series), detrend)
    other = fitted(rest)
    errors = plain.residuals(series), other.residuals(rest)
    shared = min(each.size for each in errors)
    loss = shared * math.log(errors[1][-shared:].var() / errors[0][-shared:].var())
    slopes = lowest_evidence > _SIGNIFICANT
    loss += _PENALTY * (other.product.order - plain.product.order)
    if loss + (_PENALTY if slopes else math.log(n)) < 0:
        return replace(other, difference=difference, knee=1 / n), rest
    if slopes:
        return replace(plain, difference=FractionalDifference(0.0, n), knee=1 / n), series
    return plain, series


def fitted(series: Array) -> Pilot:
    """The ARMA filter that minimises an information criterion."""
    n, (longest, criteria) = series.size, autoregressions(series)
    costs = _costs(n, longest.order)

    def criterion(fit: ArmaFit, penalty: float = _ARMA_PENALTY) -> float:
        return n * math.log(fit.variance) + penalty * costs[fit.product.order]

    autoregression = longest.truncated(int(criteria.argmin()))
    if autoregression.order < 2 or autoregression.exhausts_precision:
        return Pilot.of(autoregression)
    fitter, chosen = ArmaFitter(longest.truncated(3 * autoregression.order + 6)), None
    fits: list[ArmaFit] = []
    for size in range(1, min(autoregression.order - 1, _LARGEST_ARMA) + 1):
        fits += fitter.fits(size)
        best = min(fits, key=criterion, default=None)
        if chosen and best is chosen:
            break
        chosen = best if best and criterion(best, _PENALTY) < criteria.min() else None
    if not chosen:
        return Pilot.of(autoregression)
    pilot = Pilot(chosen.regressive, chosen.moving, chosen.product, autoregression)
    # A trough that the long autoregression only just resolves comes out too shallow.
    return pilot if fitter.decays(pilot.moving, _NEGLIGIBLE_TAIL) else pilot.refined(series)
