"""Intervals for the roots of estimating equations, against closed forms and plain refitting."""

import json
from functools import partial

import numpy as np
import pytest
from scipy import optimize, special, stats
from typer.testing import CliRunner

import numeric as nm
from numeric.cli.app import build_app
from numeric.formulas import formula_table
from numeric.statistic.design import SamplingDesign
from numeric.statistic.moments import SampleMoments
from numeric.statistic.root import Root
from numeric.statistic.units import Rows

LINE = {"a": "E(Y - a - b*X)", "b": "E(X*(Y - a - b*X))"}
PLANE = {u: f"E({v}*(Y - a - b*X - c*Z))" for u, v in zip("abc", "1XZ", strict=True)}
LOGISTIC = {"a": "E(Y - expit(a + b*X))", "b": "E(X*(Y - expit(a + b*X)))"}
SPREAD = {"m": "E(X - m)", "s": "s^2 = E((X - m)^2)"}

RNG = np.random.default_rng(0)
X, WEIGHTS = RNG.normal(size=60), RNG.uniform(0.5, 2, 60)
Y, COUNTS = X + RNG.exponential(size=60), (RNG.random(60) < special.expit(X)) * 1.0
DESIGNS = {
    "plain": {},
    "clusters and weights": {"clusters": np.arange(60) // 3, "weights": WEIGHTS},
    "contrast": {"groups": np.arange(60) % 2, "contrast": "ratio"},
}
METHODS = [{}, {"order": 2}, {"method": "bootstrap-t", "n_resamples": 99, "rng": 1}]


def numbers(result):
    return np.array([result.estimate, result.low, result.high, result.standard_error])


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
@pytest.mark.parametrize("method", METHODS, ids=str)
def test_least_squares_gives_the_interval_of_the_named_slope(design, method):
    solved = nm.statistic_interval((X, Y), "b", solve=LINE, **design, **method)
    assert numbers(solved) == pytest.approx(
        numbers(nm.statistic_interval((X, Y), "slope", **design, **method))
    )


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_curved_equations_give_the_second_order_limits_of_their_closed_form(design):
    solved = nm.statistic_interval(Y, "E((X - m)^3)/s^3", solve=SPREAD, order=2, **design)
    assert numbers(solved) == pytest.approx(numbers(nm.statistic_interval(Y, "skewness", order=2, **design)))


def test_independent_samples_give_the_limits_of_the_closed_form():
    data, options = (Y + 3, WEIGHTS[:25]), {"paired": False, "order": 2}
    solved = nm.statistic_interval(data, "r", solve={"r": "E(X)/E(Y) = exp(r)"}, **options)
    assert numbers(solved) == pytest.approx(numbers(nm.statistic_interval(data, "log(E(X)/E(Y))", **options)))


def logistic_fit(weights):
    """The slope and its sandwich variance, by a plain solver."""
    rows = np.column_stack([np.ones(60), X])
    root = optimize.fsolve(lambda t: weights * (COUNTS - special.expit(rows @ t)) @ rows, [0, 0], xtol=1e-13)
    p = special.expit(rows @ root)
    influence = rows @ np.linalg.inv(rows.T * weights * p * (1 - p) @ rows)[1] * (COUNTS - p)
    return root[1], weights @ influence**2


def test_a_logistic_slope_has_the_sandwich_and_its_noise():
    even, step = np.full(60, 1 / 60), 1e-5
    slope, variance = logistic_fit(even)
    result = nm.statistic_interval((X, COUNTS), "b", solve=LOGISTIC)
    assert (result.estimate, result.standard_error) == pytest.approx((slope, np.sqrt(variance / 60)))

    moved = np.array([logistic_fit(even + step * (row - even)) for row in np.eye(60)])
    own, noise = ((moved - [slope, variance]) / [np.sqrt(variance), variance] / step).T
    table = formula_table("b", solve=tuple(LOGISTIC.items()))
    design = SamplingDesign(Root(table, [SampleMoments([X, COUNTS], table["monomials"])]), Rows([60]))
    assert design.variance_noise == pytest.approx(np.mean(noise**2) - np.mean(noise * own) ** 2, rel=1e-2)


@pytest.mark.parametrize(("offset", "scale"), [(2000, 1), (5e4, 1e4), (1.7e9, 100), (0, 1e-9)])
@pytest.mark.parametrize("method", METHODS[:2], ids=str)
def test_the_origin_and_unit_of_a_covariate_change_only_the_unit_of_its_slope(offset, scale, method):
    plain = nm.statistic_interval((X, COUNTS), "b", solve=LOGISTIC, **method)
    moved = nm.statistic_interval((offset + scale * X, COUNTS), "b", solve=LOGISTIC, **method)
    assert numbers(moved) * scale == pytest.approx(numbers(plain), rel=1e-5)


@pytest.mark.parametrize("is_tied", [False, True])
def test_a_root_is_found_just_where_the_classes_overlap(is_tied):
    rng = np.random.default_rng(1)
    x = rng.integers(0, 4, (100, 10)) * 1.0 if is_tied else rng.normal(size=(100, 10))
    y = rng.random(x.shape) < special.expit(1.5 * x - 1)
    overlap = [np.where(a, x, -9).max(axis=1) > np.where(~a, x, 9).min(axis=1) for a in (y, ~y)]
    table = formula_table("b", solve=tuple(LOGISTIC.items()))
    with np.errstate(all="ignore"):
        found = Root(table, [SampleMoments([x + 2000, y * 1.0], table["monomials"])]).has_root
    assert 10 < found.sum() < 90
    assert found.tolist() == np.all(overlap, axis=0).tolist()


@pytest.mark.parametrize(
    ("data", "solve"),
    [
        ((X, X > 0), LOGISTIC),
        ((X > 0, np.where(X > 0, 1, COUNTS)), LOGISTIC),
        ((0 * X + 3, COUNTS), LOGISTIC),
        ((X, Y, 3 * X + 0.1), PLANE),
    ],
    ids=["separated", "quasi-separated", "constant", "collinear"],
)
def test_data_without_a_regular_root_give_no_number(data, solve):
    with pytest.raises(ValueError, match=r"no root.*singular"):
        nm.statistic_interval(data, "b", solve=solve)


def test_a_choice_among_roots_is_noted_and_can_be_made():
    chosen = nm.statistic_interval(Y, "s", solve=SPREAD)
    started = nm.statistic_interval(Y, "s", solve=SPREAD, start={"m": 1, "s": -1})
    assert (chosen.estimate, started.estimate) == pytest.approx((Y.std(), -Y.std()))
    assert "several roots" in chosen.notes[0]
    assert not any("several roots" in note for note in started.notes)


def test_a_bounded_psi_needs_no_start_far_from_its_root():
    x, y = 1000 + 500 * X, 300 * X + 600 + 5 * Y
    solve = {"a": "E(tanh(Y - a - b*X))", "b": "E(X*tanh(Y - a - b*X))"}
    a, b = (nm.statistic_interval((x, y), name, solve=solve).estimate for name in "ab")
    psi = np.tanh(y - a - b * x)
    assert [psi.sum(), psi @ x / 1000] == pytest.approx([0, 0], abs=1e-6)


def test_a_batch_gives_what_each_of_its_samples_gives():
    x, y = np.stack([X, X + WEIGHTS]), np.stack([COUNTS, COUNTS])
    batch = numbers(nm.statistic_interval((x, y), "exp(b)", solve=LOGISTIC, axis=1))
    each = [numbers(nm.statistic_interval(own, "exp(b)", solve=LOGISTIC)) for own in zip(x, y, strict=True)]
    assert pytest.approx(np.array(each)) == batch.T


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"solve": "E(X - m)"}, TypeError, "dict"),
        ({"solve": SPREAD, "start": {"m": 0}}, ValueError, "each of m, s"),
        ({"statistic": "mean", "start": {"m": 0}}, ValueError, "has none"),
        ({"solve": {"m": "E(sign(X - m))"}}, ValueError, "not smooth"),
    ],
)
def test_bad_arguments_are_refused_with_their_cause(options, error, message):
    with pytest.raises(error, match=message):
        nm.statistic_interval(Y, **{"statistic": "m", **options})


def test_the_command_solves_equations_in_the_columns_of_a_file(tmp_path):
    np.savetxt(path := tmp_path / "data.csv", np.c_[COUNTS, X], delimiter=",", header="Y,X", comments="")
    flags = [part for item in LOGISTIC.items() for part in ("--solve", "=".join(item))]
    printed = CliRunner().invoke(build_app(), ["statistic", str(path), "-s", "b", *flags, "--format", "json"])
    assert json.loads(printed.stdout)["low"] == pytest.approx(
        nm.statistic_interval((X, COUNTS), "b", solve=LOGISTIC).low
    )


def test_a_study_asks_for_the_true_root():
    with pytest.raises(ValueError, match="truth="):
        nm.coverage(partial(nm.statistic_interval, statistic="s", solve=SPREAD), stats.norm(), n=20)


@pytest.mark.parametrize("start", [np.nan, np.inf])
def test_a_start_that_is_not_finite_is_named_as_the_cause(start):
    with pytest.raises(ValueError, match=r"the start of m is (nan|inf)"):
        nm.statistic_interval([1.0, 2, 6], "m", solve={"m": "E(tanh(X - m))"}, start={"m": start})
