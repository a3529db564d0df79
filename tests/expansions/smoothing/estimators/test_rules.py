"""Generated constants and bandwidth rules, in NumPy and in R."""

import numpy as np
import pytest
from scipy import stats

import expansions as ex
from tests.expansions.codegen.rscript import evaluate, vector

RNG = np.random.default_rng(0)
X = 3 + 2 * stats.norm.ppf((np.arange(200) + 0.5) / 200)
Y = X**3 / 5 - X + RNG.normal(size=200)


def test_a_rule_for_normal_data_has_the_textbook_constant():
    spread = X.std(ddof=1)
    assert ex.estimator("cdf").compile().bandwidth(X) == pytest.approx((4 / 200) ** (1 / 3) * spread)
    slope = ex.estimator("f(h)", derivative=1).compile()
    assert slope.bandwidth(X) == pytest.approx((4 / 5 / 200) ** (1 / 7) * spread)
    assert pytest.approx(-1 / 7) == slope.BANDWIDTH_EXPONENT


def test_a_generic_kernels_integrals_are_arguments():
    module = ex.estimator("f(h)", kernel="generic").compile()
    best = module.optimal_bandwidth(100, B02=0.6, B21=0.2, bias_integral=3)
    assert best == pytest.approx((0.6 / (100 * 0.2**2 * 3)) ** 0.2)
    assert module.bias(0.5, B21=0.2, f_2=4) == pytest.approx(0.1)
    assert module.bandwidth_constant(B02=0.6, B21=0.2) == pytest.approx(2.345, abs=1e-3)


@pytest.mark.parametrize("name", ["local-linear", "nadaraya-watson"])
def test_the_rule_of_thumb_is_the_best_bandwidth_for_the_pilot(name):
    fit = np.polynomial.Polynomial.fit(X, Y, 4)
    noise = np.sum((Y - fit(X)) ** 2) / (200 - 5)
    bias = fit.deriv(2)(X) - (name != "local-linear") * 2 * fit.deriv()(X) * (X - X.mean()) / X.var(ddof=1)
    expected = (15 * noise * np.ptp(X) / np.sum(bias**2)) ** 0.2
    module = ex.estimator(name, kernel="epanechnikov").compile()
    assert module.bandwidth(X, Y) == pytest.approx(expected)
    assert module.bandwidth(1e6 + 1e3 * X, 1e-9 * Y) == pytest.approx(1e3 * expected)


@pytest.mark.parametrize(
    ("x", "y", "cause"), [(X, Y[1:], "one length"), (X[:4], Y[:4], "distinct"), (X, X**2, "no noise")]
)
def test_the_rule_of_thumb_refuses_data_that_give_no_bandwidth(x, y, cause):
    with pytest.raises(ValueError, match=cause):
        ex.estimator("local-linear").compile().bandwidth(x, y)


def test_a_distance_at_which_the_formulas_may_change_must_be_a_number():
    with pytest.raises(ValueError, match="as a number"):
        ex.generate(ex.estimator("local-linear", kernel="biweight", boundary="left", distance="c"))


def test_r_gives_the_numbers_of_numpy(tmp_path):
    edge = ex.estimator("local-linear", boundary="left", distance="c")
    cases = [
        (ex.estimator("cdf", kernel="biweight"), "bandwidth", {"data": X}),
        (ex.estimator("cdf"), "variance", {"n": 9, "h": 0.5, "F": 0.3, "f": 0.2}),
        (ex.estimator("local-quadratic", derivative=2), "bandwidth", {"x": X, "y": Y}),
        (edge, "local_bandwidth", {"n": 50, "c": [0, 0.5], "f": 1, "m_2": -2, "sigma": 3}),
        (edge, "equivalent_kernel", {"u": [-1, 0, 1], "c": 0.5}),
        (ex.estimator("additive", kernel="generic"), "variance_constant", {"B02": 0.6, "convolution_1": 0.4}),
    ]
    calls = [
        (
            ex.generate(derived, language="r"),
            f"{name}({', '.join(f'{k} = {vector(v)}' for k, v in given.items())})",
        )
        for derived, name, given in cases
    ]
    for (derived, name, given), in_r in zip(cases, evaluate(tmp_path, calls), strict=True):
        assert in_r == pytest.approx(np.ravel(getattr(derived.compile(), name)(**given)), rel=1e-9)
