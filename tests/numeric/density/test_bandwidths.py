import numpy as np
import pytest
from scipy import optimize, special, stats

import numeric as nm

DATA = nm.NormalMixture.marron_wand(6).rvs(300, random_state=np.random.default_rng(0))
PAIRS, N = DATA[:, None] - DATA, len(DATA)


def chosen(rule, data=DATA, **options):
    return nm.density_interval(data, 0, bandwidth=rule, **options).bandwidth


def test_the_normal_scale_rule_is_silvermans():
    assert chosen("normal-scale") == pytest.approx((4 / 3 / N) ** 0.2 * DATA.std(ddof=1))


def test_the_plug_in_rule_is_wand_and_joness():
    def psi(r, g):
        return np.mean(special.eval_hermitenorm(r, PAIRS / g) * stats.norm.pdf(PAIRS / g)) / g ** (r + 1)

    scale, peak = min(DATA.std(ddof=1), stats.iqr(DATA, scale="normal")), stats.norm.pdf(0)
    psi6 = psi(6, (30 * peak / (105 / (32 * np.pi**0.5 * scale**9) * N)) ** (1 / 9))
    psi4 = psi(4, (-6 * peak / (psi6 * N)) ** (1 / 7))
    assert chosen("plug-in") == pytest.approx((2 * np.pi**0.5 * psi4 * N) ** -0.2, rel=5e-3)


def test_cross_validation_minimises_its_criterion():
    def criterion(h):
        left_out = (stats.norm.pdf(PAIRS, scale=h).sum() - N * stats.norm.pdf(0, scale=h)) / (N * (N - 1))
        return stats.norm.pdf(PAIRS, scale=2**0.5 * h).mean() - 2 * left_out

    best = optimize.minimize_scalar(criterion, bounds=(0.1, 1)).x
    assert chosen("cross-validation") == pytest.approx(best, rel=0.01)


@pytest.mark.parametrize("rule", ["adaptive", "plug-in", "normal-scale", "cross-validation"])
class TestAwkwardData:
    def test_one_far_outlier_changes_nothing(self, rule):
        assert chosen(rule, np.append(DATA, 1e12)) == pytest.approx(chosen(rule), rel=0.02)

    def test_rounded_data_give_no_comb(self, rule):
        data = np.round(2 * np.random.default_rng(1).normal(size=5000))
        result = nm.density_interval(data, [0, 0.5, 1], bandwidth=rule)
        np.testing.assert_allclose(result.estimate, stats.norm.pdf(result.x, scale=2), rtol=0.1)
        assert any("rounded to steps of 1;" in note for note in result.notes)

    def test_an_interquartile_range_of_zero_leaves_the_rest_a_bandwidth(self, rule):
        result = nm.density_interval(np.append(DATA, np.full(900, 0.1)), 1.5, bandwidth=rule)
        assert 0.25 < result.bandwidth / chosen(rule) < 2.5
        assert any("75% of the data are tied at 0.1." in note for note in result.notes)
