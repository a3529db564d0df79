"""Results cross between processes and go into caches."""

import copy
import pickle

import numpy as np
import pytest

import numeric as nm

DATA = np.random.default_rng(0).gamma(3, size=40)
RESULTS = {
    "statistic": lambda: nm.statistic_interval(DATA, "SD(X)/E(X)"),
    "root": lambda: nm.statistic_interval(DATA, "m", solve={"m": "E(tanh(X - m))"}),
    "likelihood": lambda: nm.likelihood_interval(DATA, "gamma", parameter="1/scale"),
    "density": lambda: nm.density_interval(DATA, [3]),
    "spectrum": lambda: nm.spectral_interval(DATA, [0.1]),
    "parameter": lambda: nm.parameter_interval(DATA, sigma=lambda t: t, domain=(0, None)),
}


@pytest.mark.parametrize("name", RESULTS)
def test_an_interval_is_the_same_after_pickling_or_copying(name):
    result = RESULTS[name]()
    assert repr(pickle.loads(pickle.dumps(result))) == repr(copy.copy(result)) == repr(result)


def test_a_likelihood_interval_still_draws_after_pickling():
    result = RESULTS["likelihood"]()
    before, after = (
        each.plot().lines[0].get_xdata() for each in (result, pickle.loads(pickle.dumps(result)))
    )
    assert after == pytest.approx(before)
