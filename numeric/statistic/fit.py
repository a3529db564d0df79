"""What a method is given: a statistic at the sample, and the options."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from numeric.inputs import Array
from numeric.levels import Level
from numeric.pivots.bootstrap import Seed
from numeric.statistic.definitions import Mask, Range
from numeric.statistic.design import SamplingDesign
from numeric.statistic.jackknife import Jackknife
from numeric.statistic.stationary import StationaryPoints

MethodName = Literal["tempered", "projected", "monotone", "wald", "percentile", "bootstrap-t"]


class Options(NamedTuple):
    """The resolved options. With `may_project`, the method becomes "projected" if a sample needs it."""

    method: MethodName
    may_project: bool
    order: int
    jackknife: Jackknife
    symmetric: bool
    level: Level
    n_resamples: int
    rng: Seed


@dataclass(frozen=True, eq=False)
class FittedStatistic:
    """A statistic at the sample, with the options that the methods read and the notes that they add."""

    design: SamplingDesign
    estimate: Array
    domain: Range
    stationary: StationaryPoints | None
    options: Options
    notes: list[str] = field(default_factory=list)

    @property
    def is_stationary(self) -> Mask:
        """For each sample, whether the first derivative may vanish."""
        return self.stationary.where if self.stationary else np.False_
