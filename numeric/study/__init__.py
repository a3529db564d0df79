"""The coverage lab: how often an interval holds the truth, by simulation or exactly."""

from numeric.study.arma import ARMA
from numeric.study.exact.coverage import ExactCoverage, exact_coverage
from numeric.study.mixtures import NormalMixture
from numeric.study.plots import plot_coverage
from numeric.study.results import Comparison, Coverage
from numeric.study.simulation import compare_coverage, coverage

__all__ = [
    "ARMA",
    "Comparison",
    "Coverage",
    "ExactCoverage",
    "NormalMixture",
    "compare_coverage",
    "coverage",
    "exact_coverage",
    "plot_coverage",
]
