import numpy as np
import pytest

from numeric.pivots.monotone import monotone_quantile

Z = np.linspace(-9, 9, 181)


@pytest.mark.parametrize("curvature", [-3, -0.2, 0, 1e-14, 0.2, 3])
def test_the_quantile_increases_and_inverts_halls_cubic(curvature):
    x = monotone_quantile(Z, 0.1, curvature)
    assert (np.diff(x) > 0).all()
    assert x - curvature * x**2 + curvature**2 * x**3 / 3 - 0.1 == pytest.approx(Z, abs=1e-11)


def test_it_is_the_polynomial_correction_to_first_order():
    assert (monotone_quantile(Z, 2e-7, 1e-7) - Z) / 1e-7 == pytest.approx(2 + Z**2, rel=1e-4)
