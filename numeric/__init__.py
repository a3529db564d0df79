"""Edgewise's numeric layer: confidence intervals from derived formulas, and a lab to measure their coverage.

>>> import numeric as nm
>>> print(nm.k_statistic([1, 2, 6], 2))
7.0
"""

from numeric.cumulants.approximation import Approximation, from_cumulants
from numeric.cumulants.estimates import k_statistic
from numeric.density.estimators.parametric_start import ParametricStart
from numeric.density.estimators.two_stage import TwoStage
from numeric.density.flat_top.interval import FlatTopInterval, flat_top_interval
from numeric.density.interval import density_interval
from numeric.density.result import DensityInterval
from numeric.likelihood.interval import likelihood_interval
from numeric.likelihood.result import LikelihoodInterval
from numeric.parametric.interval import ParameterInterval, parameter_interval
from numeric.populations.arma import ARMA
from numeric.populations.bivariate import BivariateNormal
from numeric.populations.mixtures import NormalMixture
from numeric.populations.surveys import Clustered, Weighted
from numeric.spectral.interval import spectral_interval
from numeric.spectral.results import SpectralInterval
from numeric.statistic.interval import statistic_interval
from numeric.statistic.result import StatisticInterval
from numeric.study.exact.coverage import ExactCoverage, exact_coverage
from numeric.study.plots import plot_coverage
from numeric.study.results import Comparison, Coverage
from numeric.study.simulation import compare_coverage, coverage

__all__ = [
    "ARMA",
    "Approximation",
    "BivariateNormal",
    "Clustered",
    "Comparison",
    "Coverage",
    "DensityInterval",
    "ExactCoverage",
    "FlatTopInterval",
    "LikelihoodInterval",
    "NormalMixture",
    "ParameterInterval",
    "ParametricStart",
    "SpectralInterval",
    "StatisticInterval",
    "TwoStage",
    "Weighted",
    "compare_coverage",
    "coverage",
    "density_interval",
    "exact_coverage",
    "flat_top_interval",
    "from_cumulants",
    "k_statistic",
    "likelihood_interval",
    "parameter_interval",
    "plot_coverage",
    "spectral_interval",
    "statistic_interval",
]
