from typing import get_args

import pytest

from numeric._generated.kernels import KERNELS
from numeric._generated.spectra import TRENDS, WINDOWS
from numeric.density import kernels, methods, options
from numeric.density.bandwidths import table as bandwidths
from numeric.density.estimators import base
from numeric.density.estimators import table as estimators
from numeric.likelihood import methods as likelihood
from numeric.spectral import lags, series
from numeric.spectral import options as spectral

TABLES = {
    "estimator": (estimators.EstimatorName, estimators.ESTIMATORS),
    "kernel": (kernels.KernelName, KERNELS),
    "bandwidth": (bandwidths.RuleName, bandwidths.RULES),
    "density method": (methods.MethodName, methods.METHODS),
    "density bias": (options.BiasName, options.TREATMENTS),
    "likelihood method": (likelihood.MethodName, likelihood.METHODS),
    "window": (spectral.WindowName, WINDOWS),
    "max_lag": (lags.RuleName, lags.RULES),
    "spectral method": (spectral.MethodName, spectral.METHODS),
    "spectral bias": (spectral.BiasName, spectral.TREATMENTS),
    "detrend": (series.Detrend, TRENDS),
}


@pytest.mark.parametrize("option", TABLES)
def test_an_options_type_allows_just_the_names_in_its_table(option):
    literal, table = TABLES[option]
    assert set(get_args(literal)) == set(table)


def test_the_variances_type_allows_just_those_that_some_estimator_has():
    offered = {name for make in estimators.ESTIMATORS.values() for name in make().variances}
    assert set(get_args(base.VarianceName)) == offered
