"""What is refused, and what is given at the end of a range."""

import numpy as np
import pytest
from scipy import optimize, special, stats

import numeric as nm
from expansions.codegen.modules import compiled
from expansions.likelihood.interval_table import likelihood_table
from expansions.likelihood.reading import read_model
from numeric.likelihood.family import Family

DATA = [0.6, 1.1, 1.5, 1.9, 2.3, 2.7, 3.1, 3.7, 4.4, 5.6]
EVEN_COUNTS = np.array([2, 3, 4, 3, 2, 5])


def typed(log_density, names):
    """Without the checks of `Likelihood`, which tries a family at a few values only."""
    return Family(
        compiled(likelihood_table(read_model(log_density, dict.fromkeys(names, (0, None)), (0, None)), ""))
    )


@pytest.mark.parametrize(
    ("data", "family", "parameter", "message"),
    [
        (
            [1, 0, 2],
            "gamma",
            "shape",
            r"1 value outside the family's support \(first: 0, at index 1\).* above 0",
        ),
        ([0.5, 1], "beta", "a", "above 0 and below 1"),
        ([1, 2.5], "poisson", None, "2.5.* whole numbers from 0"),
        ([2, 2, 2], "weibull", "shape", "all equal, and the likelihood has no maximum"),
        ([2, 2, 2], "normal", "mean", "all equal, and the likelihood has no maximum"),
        ([0, 0, 0], "negative-binomial", "size", "no limit on size"),
        ([1, 1, 1, 1, 5], "cauchy", "scale", "no maximum"),
        (np.add(DATA, 1e9), "gamma", "shape", "floating point"),
        ([3], "gamma", "shape", "1 observation, too few to fit 2 parameters"),
        ([1, np.nan, 3], "gamma", "shape", "nan_policy"),
        (DATA, "gama", "shape", "no family is named 'gama'"),
        (DATA, "gamma", None, "name the parameter.* shape, scale, mean"),
        (DATA, "gamma", "rate", "no parameter 'rate'"),
        (DATA, "gamma", "E(X)", "a mean of the data"),
        (DATA, "gamma", "quantile(90)", "needs a probability"),
        (DATA, "gamma", "log(1 - shape)", "undefined for the fitted"),
        (DATA, "cauchy", "mean", "mean is infinite or undefined"),
        (DATA, "exponential", "sd/mean", "does not change with the parameters"),
        (EVEN_COUNTS, "poisson", "median", "a quantile of counts jumps"),
    ],
)
def test_each_fault_has_its_own_message(data, family, parameter, message):
    with pytest.raises(ValueError, match=message):
        nm.likelihood_interval(data, family, parameter=parameter)


@pytest.mark.parametrize(
    ("log_density", "names", "message"),
    [
        ("log(2*a) - a*X", "a", "does not integrate to 1 at the fitted parameters, but to 2;"),
        ("log(a*b) - a*b*X", "ab", "information is singular"),
        ("log(a*b) - a*b*X", "a", "no value for b"),
    ],
)
def test_a_faulty_log_density_is_refused(log_density, names, message):
    with pytest.raises(ValueError, match=message):
        nm.likelihood_interval(DATA, typed(log_density, names), parameter="a")


def test_a_bad_sample_in_a_batch_is_named():
    with pytest.raises(ValueError, match="in the sample at index 1, the data are all equal"):
        nm.likelihood_interval([[1, 2, 4], [3, 3, 3]], "gamma", parameter="shape", axis=1)


def test_a_zero_is_taken_where_the_density_is_finite_there():
    assert nm.likelihood_interval([0, 1, 5], "exponential").estimate == pytest.approx(0.5)


def test_a_missing_value_can_be_left_out():
    result = nm.likelihood_interval([1, None, 3], "exponential", nan_policy="omit")
    assert (result.estimate, result.notes) == (pytest.approx(0.5), ("Left out 1 row with a missing value.",))


def test_counts_that_are_all_zero_have_the_mid_p_limit():
    result = nm.likelihood_interval([0] * 5, "poisson")
    assert (result.estimate, result.low, result.high) == (0, 0, pytest.approx(-np.log(0.05) / 5))
    assert "end of the range of mean, 0" in result.notes[0]


def test_counts_with_no_excess_variance_have_an_infinite_size_and_a_lower_limit():
    def ratio(size):
        spread = stats.nbinom(size, size / (size + EVEN_COUNTS.mean())).logpmf(EVEN_COUNTS).sum()
        return 2 * (stats.poisson(EVEN_COUNTS.mean()).logpmf(EVEN_COUNTS).sum() - spread) - special.chdtri(
            1, 0.05
        )

    result = nm.likelihood_interval(EVEN_COUNTS, "negative-binomial", parameter="size", method="signed-root")
    assert (result.estimate, result.bias_corrected, result.high) == (np.inf,) * 3
    assert result.low == pytest.approx(optimize.brentq(ratio, 0.1, 100), rel=1e-5)
    assert "end of the range of size, infinity" in result.notes[0]
    with pytest.raises(ValueError, match="no standard error"):
        nm.likelihood_interval(EVEN_COUNTS, "negative-binomial", parameter="size", method="wald")


@pytest.mark.parametrize("mean", [10, 10**8])
def test_their_mean_has_an_interval_that_allows_for_a_finite_size(mean):
    counts = mean + np.rint(0.95 * np.sqrt(mean)) * np.array([-1, 1] * 3)
    wide, narrow = (
        nm.likelihood_interval(counts, family, parameter="mean", method="signed-root")
        for family in ("negative-binomial", "poisson")
    )
    assert wide.fitted == {"size": np.inf, "mean": pytest.approx(mean)}
    assert 1.02 < (wide.high - mean) / (narrow.high - mean) < 1.3
    assert 1 <= (wide.low - mean) / (narrow.low - mean) < 1.3


def test_a_limit_at_the_end_of_the_range_is_noted_for_each_sample_of_a_batch():
    result = nm.likelihood_interval(
        [[1, 2, 3, 5, 8], [0, 1, 9, 30, 70]], "negative-binomial", parameter="size", axis=1
    )
    assert np.isinf(result.high).tolist() == [True, False]
    assert any(note.startswith("In 1 of 2 samples: the upper limit is the end") for note in result.notes)


def test_two_parameters_may_reach_their_ends_together():
    """The Lomax then tends to the exponential."""
    result = nm.likelihood_interval(
        DATA, typed("log(k/s) - (k + 1)*log(1 + X/s)", "ks"), parameter="k/s", method="signed-root"
    )
    exponential = nm.likelihood_interval(DATA, "exponential", method="signed-root")
    assert result.fitted == {"k": np.inf, "s": np.inf}
    assert (result.estimate, result.low) == pytest.approx((exponential.estimate, exponential.low), rel=1e-5)


def test_what_stands_in_for_r_star_at_the_end_of_a_range_is_nearer_to_it_than_to_the_signed_root():
    """The Lomax's shape is finite just if the data's sd is above their mean."""
    lomax, data = typed("log(k/s) - (k + 1)*log(1 + X/s)", "ks"), stats.expon.ppf(np.arange(0.5, 100) / 100)
    power = optimize.brentq(lambda p: stats.variation(data**p) - 1, 0.5, 2)
    inside, outside = (
        nm.likelihood_interval(data ** (power + d), lomax, parameter="k") for d in (1e-3, -1e-3)
    )
    unadjusted = nm.likelihood_interval(data ** (power - 1e-3), lomax, parameter="k", method="signed-root")
    assert inside.estimate < outside.estimate == np.inf
    assert abs(outside.low - inside.low) < abs(outside.low - unadjusted.low)


@pytest.mark.parametrize(
    ("log_density", "support"),
    [("k*X + log(k/(2*sinh(k)))", (-1, 1)), ("k*X + log(k/(exp(k) - 1))", (0, 1))],
)
@pytest.mark.parametrize("scale", [1e3, 1e4])
def test_a_steeply_tilted_uniform_has_the_exponentials_interval(log_density, support, scale):
    gaps = np.divide(DATA, scale)
    family = Family(compiled(likelihood_table(read_model(log_density, {"k": (0, None)}, support), "")))
    expected = tuple(nm.likelihood_interval(gaps, "exponential"))
    assert tuple(nm.likelihood_interval(1 - gaps, family)) == pytest.approx(expected, rel=1e-5)


def test_a_concentrated_von_mises_has_the_interval_of_a_normals_precision():
    angles, ranges = np.divide(DATA, 100), {"k": (0, None), "m": (None, None)}
    model = read_model("k*cos(X - m) - log(2*pi*besseli(0, k))", ranges, ("-pi", "pi"))
    found = nm.likelihood_interval(angles, Family(compiled(likelihood_table(model, ""))), parameter="k")
    expected = nm.likelihood_interval(angles, "normal", parameter="1/sd^2")
    assert tuple(found) == pytest.approx(tuple(expected), rel=1e-3)


@pytest.mark.parametrize("method", ["r-star", "wald"])
def test_second_derivatives_that_overflow_are_refused(method):
    """One over a square that has overflowed is 0, so a Hessian can be finite and wrong."""
    table = typed("log(k) - k*X", "k").table
    derivatives = table["derivatives"]

    def spoiled(*arguments):
        *rest, hessian = derivatives(*arguments)
        return *rest, hessian * np.where(np.abs(arguments[-1] * np.mean(DATA) - 1) < 1e-4, 1e4, 1)

    with pytest.raises(ValueError, match="second derivatives overflow"):
        nm.likelihood_interval(DATA, Family(table | {"derivatives": spoiled}), method=method)
