import numpy as np
import pytest
from scipy import stats

from numeric.pivots.chi_square import chi_square_limit, inverted_chi_square_limit

Z = np.array([-7, -1.96, 0, 1.96, 7])


def test_the_limit_is_a_quantile_of_the_gamma_with_that_mean_and_variance():
    law = stats.gamma(3**2 / 0.7, scale=0.7 / 3)
    assert law.logsf(chi_square_limit(3, 0.7, Z)) == pytest.approx(stats.norm.logsf(Z), rel=1e-9)


def test_the_inverted_limit_is_exact_for_a_chi_square_estimate():
    limit = inverted_chi_square_limit(2, 9, Z)
    assert stats.chi2.logsf(9 * 2 / limit, 9) == pytest.approx(stats.norm.logcdf(Z), rel=1e-9)


def test_no_variance_or_no_estimate_gives_no_width():
    limits = chi_square_limit([[2], [0], [-1], [0]], [[0], [1], [1], [0]], [-2, 2])
    assert limits == pytest.approx(np.array([[2, 2], [0, 0], [0, 0], [0, 0]]))
