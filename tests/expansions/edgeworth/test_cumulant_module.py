import numpy as np
import pytest
import sympy
from scipy import stats

import expansions as ex

NONCENTRAL = [
    2 ** (r - 1) * sympy.factorial(r - 1) * (ex.n + r * sympy.Symbol("lambda")) for r in range(1, 7)
]


@pytest.mark.parametrize("standardize", ["leading", "exact"])
def test_the_module_follows_the_noncentral_chi_squared(standardize):
    module = ex.expand_cumulants(NONCENTRAL, order=4, standardize=standardize).compile()
    n, x, exact = 400, np.linspace(-2, 2, 5), stats.ncx2(400, 1.5)
    centre, scale = module.centre(n, lambda_=1.5), module.scale(n, lambda_=1.5)
    tolerance = 10 * (n / 2) ** -2.5  # the first term that is left out
    y, p = centre + scale * x, stats.norm.cdf(x)
    assert module.cdf(x, n, lambda_=1.5) == pytest.approx(exact.cdf(y), abs=tolerance)
    assert module.pdf(x, n, lambda_=1.5) == pytest.approx(scale * exact.pdf(y), abs=tolerance)
    assert module.quantile(p, n, lambda_=1.5) == pytest.approx((exact.ppf(p) - centre) / scale, abs=tolerance)


def test_a_constant_centre_takes_the_shape_of_n_and_mistakes_are_named():
    module = ex.expand_cumulants(["m", "v/n"], order=0).compile()
    assert module.centre([4, 9], m=2).tolist() == [2, 2]
    with pytest.raises(TypeError, match=r"give v by name$"):
        module.scale(4)
    with pytest.raises(ValueError, match="must be positive"):
        module.scale(-4, v=1)
    with pytest.raises(ValueError, match="language must be one of python, r"):
        ex.generate(ex.expand_cumulants([0, "1/n"], order=0), language="julia")


def test_the_derivatives_of_an_unspecified_cumulant_function_are_arguments():
    theta, b = sympy.Symbol("theta"), sympy.Function("b")
    module = ex.expand_cumulants([ex.n * b(theta).diff(theta, r) for r in (1, 2, 3)], order=1).compile()
    assert module.SYMBOLS == ("theta", "b_1", "b_2", "b_3")
    assert module.cdf(0, 100, b_2=1, b_3=2) == pytest.approx(stats.gamma(100).cdf(100), abs=1e-5)
