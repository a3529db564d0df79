"""The limits that need random numbers, a bootstrap's or a band's. They take a batch one row at a time."""

from typing import Any

import numpy as np

from numeric.density.band import band_limit
from numeric.density.bootstrap import bootstrap_limit
from numeric.density.options import Options
from numeric.density.sample import Sample
from numeric.inputs import Array
from numeric.levels import Limit
from numeric.pivots.bootstrap import generator


def resampled_limit(sample: Sample, x: Array, h: Array, options: Options, rng: Any) -> Limit:
    """The confidence limit as a function of z."""
    one_row, random = band_limit if options.simultaneous else bootstrap_limit, generator(rng)
    limits = [one_row(sample.row(r), x, h[r : r + 1], options, random) for r in range(sample.rows)]
    return lambda z: np.concatenate([limit(z) for limit in limits])
