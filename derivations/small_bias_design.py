"""The densities and the bootstrap interval of Di Marzio and Taylor's simulations."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import stats

import numeric as nm

ESTIMATORS = ["kernel", "multiplicative", "jones-linton-nielsen", "fourth-order"]
MODELS = {  # each is studied from -end to end
    "#1": (nm.NormalMixture.marron_wand(1), 3),
    "#2": (nm.NormalMixture.marron_wand(2), 3),
    "#6": (nm.NormalMixture.marron_wand(6), 3),
    "t(5)": (stats.t(5), 4),
}
_SCORES = stats.norm.ppf(np.array([25, 975, 976]) / 1001)


def designs(points: int) -> dict[str, tuple[Any, ...]]:
    """The models of Tables 3 and 4 on an even grid, as `nm.compare_coverage` takes them."""
    return {name: (law, law.pdf, np.linspace(-end, end, points)) for name, (law, end) in MODELS.items()}


def percentile_interval(sample: np.ndarray, x: np.ndarray, rng: np.random.Generator, estimator: str) -> Any:
    """From 1,000 resamples, with the normal scale rule applied again to each.

    Edgewise takes the 25th replicate from each end, and the paper the 25th and the 975th. So the upper limit
    is moved in by the usual gap between two replicates there, which is 0.4% of the width.
    """
    options = {"bandwidth": "normal-scale", "method": "percentile", "bias": "ignore"}
    result = nm.density_interval(sample, x, estimator=estimator, rng=rng, **options)
    gap = (_SCORES[2] - _SCORES[1]) / (_SCORES[2] - _SCORES[0])
    return replace(result, high=result.high - gap * (result.high - result.low))
