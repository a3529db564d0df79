import numpy as np
import pytest
from scipy import integrate, stats

import numeric as nm
from numeric._generated.density_variances import anchored_binomial, two_term_variance


def test_the_two_term_variance_is_exact_for_a_count_of_uniform_data():
    # The uniform kernel, of roughness 1/2, counts the observations within h.
    n, h, density = 50, 0.2, 0.7
    exact = stats.binom(n, 2 * h * density).var() / (2 * n * h) ** 2
    assert two_term_variance(density, 1 / (2 * n * h), 1 / n) == pytest.approx(exact)


@pytest.mark.parametrize("anchor", [-0.01, 0, 1e-20, 3])
def test_the_anchored_variance_vanishes_at_the_ends_of_its_binomial(anchor):
    root, span, _ = anchored_binomial(0.3, 0.02, anchor)
    np.testing.assert_allclose([root, root + span], np.sort(np.roots([-0.02, 0.3, anchor])), rtol=1e-9)


def test_the_stabilized_limits_are_z_apart_in_the_anchored_variances_own_scale():
    data, h = np.random.default_rng(0).normal(size=200), 0.8
    terms = stats.norm.pdf(2.0, data, h)

    def two_term(f):
        return (f / (2 * np.sqrt(np.pi) * h) - f**2) / len(data)

    def slope(f):
        return (two_term(f) - two_term(terms.mean()) + terms.var() / len(data)) ** -0.5

    limits = nm.density_interval(data, 2.0, bandwidth=h, method="stabilized", variance="anchored")
    distances = [integrate.quad(slope, terms.mean(), end)[0] for end in limits]
    np.testing.assert_allclose(distances, stats.norm.ppf([0.025, 0.975]), rtol=1e-6)
