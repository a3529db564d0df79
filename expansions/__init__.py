"""Edgewise's symbolic layer: derive higher-order formulas exactly, check them, and generate their code.

>>> import expansions as ex
>>> ex.cumulant_from_moments(2)
-m1**2 + m2
"""

from expansions.algebra.failures import guard_interface as _guard_interface
from expansions.algebra.symbols import n, x
from expansions.checking.comparison import check
from expansions.checking.verdict import Check
from expansions.codegen.emitter import numpy_module
from expansions.codegen.modules import generate
from expansions.edgeworth.from_cumulants import expand_cumulants
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.formulas.mean import E
from expansions.formulas.parser import parse
from expansions.likelihood.likelihood import Likelihood
from expansions.moments.conversions import bell_polynomial, cumulant_from_moments, moment_from_cumulants
from expansions.moments.exact import exact_cumulant
from expansions.moments.unbiased import k_statistic, unbiased_moment
from expansions.saddlepoints.approximation import Saddlepoint, saddlepoint
from expansions.smoothing.coverage import CoverageError, coverage_error
from expansions.smoothing.coverage_constant import coverage_constant
from expansions.smoothing.cumulants import h, kernel_cumulant
from expansions.smoothing.estimators.density_estimator import DensityEstimator
from expansions.smoothing.estimators.finite_sample import estimate_cumulant
from expansions.smoothing.estimators.kernel_estimator import KernelEstimator
from expansions.smoothing.estimators.names import bandwidth_constant, estimator
from expansions.smoothing.expansion import KernelExpansion, kernel_expansion
from expansions.smoothing.kernels import Kernel
from expansions.spectra.windows import LagWindow
from expansions.statistics.expansion import Expansion, expand
from expansions.statistics.joint import JointExpansion, expand_jointly, hermite
from expansions.transformations.variance_function import VarianceFunction

__all__ = [
    "Check",
    "CoverageError",
    "DensityEstimator",
    "E",
    "EdgeworthSeries",
    "Expansion",
    "JointExpansion",
    "Kernel",
    "KernelEstimator",
    "KernelExpansion",
    "LagWindow",
    "Likelihood",
    "Saddlepoint",
    "VarianceFunction",
    "bandwidth_constant",
    "bell_polynomial",
    "check",
    "coverage_constant",
    "coverage_error",
    "cumulant_from_moments",
    "estimate_cumulant",
    "estimator",
    "exact_cumulant",
    "expand",
    "expand_cumulants",
    "expand_jointly",
    "generate",
    "h",
    "hermite",
    "k_statistic",
    "kernel_cumulant",
    "kernel_expansion",
    "moment_from_cumulants",
    "n",
    "numpy_module",
    "parse",
    "saddlepoint",
    "unbiased_moment",
    "x",
]

globals().update(_guard_interface({name: globals()[name] for name in __all__}))
