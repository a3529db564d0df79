import numpy as np
import pytest
from scipy import stats

from derivations.comparing import jackknife, percent_error, reproduces


def table(ours, error=0.1, **options):
    return reproduces(
        "T", ["r"], ["a", "b"], printed=[1, 2], ours=ours, error=[error] * 2, decimals=1, **options
    )


def test_a_cell_may_differ_by_its_rounding_and_bonferronis_limit():
    most = 0.05 + 0.1 * stats.norm.isf(0.01 / 4)
    assert table([1, 2 + 0.99 * most])
    assert not table([1, 2 - 1.01 * most])


def test_a_cell_that_does_not_reproduce_is_shown_and_excuses_no_other(capsys):
    assert table([1, 3], apart_from=["*: b"])
    assert (
        "Not reproduced (*): 1 of 2 cells, which differ by up to 1 and 9.5 errors" in capsys.readouterr().out
    )
    assert not table([2, 3], apart_from=["*: b"])


@pytest.mark.parametrize(("ours", "error"), [(np.nan, 0.1), (2, np.nan), (2, np.inf)])
def test_a_number_that_is_not_finite_does_not_reproduce(ours, error):
    assert not table([1, ours], error)


def test_the_jackknife_gives_a_means_error_and_takes_the_bias_off_its_square():
    parts = np.array([1.0, 4, 2, 8, 5])
    (_, square), (error, _) = jackknife(lambda mean: [mean, mean**2], parts)
    assert error == pytest.approx(stats.sem(parts))
    assert square == pytest.approx(parts.mean() ** 2 - stats.sem(parts) ** 2)


def test_the_variances_of_two_percentages_add():
    assert percent_error(10, 100, 400) == pytest.approx(np.hypot(3, 1.5))
