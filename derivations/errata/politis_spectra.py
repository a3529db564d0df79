"""Misprints in Politis's section 6, both shown on Example 6.2: an AR(1) series of 400 values, at pi/3."""

from functools import cache

import numpy as np
from scipy import stats

import numeric as nm
from derivations.errata.erratum import Erratum, Evidence

PAPER = "Politis"
N, TRUTH = 400, 1 / (2 * np.pi * (1.49 - 1.4 * np.cos(np.pi / 3)))


def by_direct_sums(series: np.ndarray) -> np.ndarray:
    """The bias-corrected VS limits, as the paper describes them."""
    k, roughness = np.arange(N), 151 / 280
    covariances = np.correlate(series, series, "full")[N - 1 :] / N
    terms = np.where(k, 2, 1) * covariances * np.cos(k * np.pi / 3) / (2 * np.pi)
    small = np.abs(covariances) < 2 * (np.log(N) / N) ** 0.5 * covariances[0]
    taper = np.clip(2 - k / next(m for m in k[1:] if small[m + 1 : m + 6].all()), 0, 1)
    second = -(k**2) * taper @ terms
    lag = np.clip((4 * N * (6 * second / (taper @ terms)) ** 2 / roughness) ** 0.2, 2, N / 2)
    u = np.minimum(k / lag, 1)
    estimate = np.where(u < 0.5, 1 - 6 * u**2 + 6 * u**3, 2 * (1 - u) ** 3) @ terms
    c = stats.norm.ppf(0.975) * (roughness * lag / N) ** 0.5
    return estimate * np.exp([-c, c]) - 6 * second / lag**2


@cache
def limits() -> tuple[np.ndarray, np.ndarray]:
    """Ours and the direct ones, on the same 1,000 series and in the paper's units."""
    batch = nm.ARMA(ar=[0.7]).rvs((1000, N), random_state=0)
    options = {
        "max_lag": "local-plug-in",
        "bias": "flat-top",
        "variance": "asymptotic",
        "method": "stabilized",
    }
    ours = nm.spectral_interval(batch, 1 / 6, axis=1, detrend=False, **options)
    return np.array(tuple(ours)) / (4 * np.pi), np.array([by_direct_sums(series) for series in batch]).T


def swapped_tables() -> Evidence:
    ours, direct = (np.mean(high - low) for low, high in limits())
    return Evidence(
        "the mean length of bias-corrected VS for AR(1), against direct sums (Table 12 has 0.149)",
        printed=0.351,
        derived=ours,
        reference=direct,
        tolerance=0.005,
    )


def corrected_coverage() -> Evidence:
    ours, direct = (np.mean((low <= TRUTH) & (high >= TRUTH)) for low, high in limits())
    return Evidence(
        "the coverage of bias-corrected VS for AR(1), against direct sums on the same 1,000 series",
        printed=0.953,
        derived=ours,
        reference=direct,
        tolerance=0.03,  # three standard errors
    )


ERRATA = [
    Erratum("Tables 11 and 12", "AR(1), then ARMA(1, 1)", "their bodies are swapped", swapped_tables),
    Erratum(
        "Tables 10 to 12, bias-corrected",
        "coverage from 93% to 95%",
        "that is reproduced only with the true $f''$; estimated as described, it is 91% or less",
        corrected_coverage,
    ),
]
