"""Joint densities, against scipy's kernel estimate and the definitions."""

import json

import numpy as np
import pytest
from scipy import stats
from typer.testing import CliRunner

import expansions as ex
import numeric as nm
from numeric.cli.app import build_app
from numeric.plots import new_axes

LAW = stats.multivariate_normal([1, 0], [[1, 0.6], [0.6, 2]])
DATA = LAW.rvs(150, random_state=0)
X = np.array([[1.0, 0.0], [0.0, -1.0], [2.0, 1.5]])
H = np.array([[0.5, 0.1], [-0.2, 0.7]])


def terms(at, matrix):
    return stats.multivariate_normal(cov=matrix @ matrix.T).pdf(at[:, None] - DATA)


def table(result):
    return np.array([result.estimate, result.low, result.high])


def variance(data, x, **options):
    result = nm.density_interval(data, x, method="wald", **options)
    return ((result.high - result.estimate) / stats.norm.ppf(0.975)) ** 2


@pytest.mark.parametrize("dimension", [2, 3, 6])
def test_the_plain_estimate_with_its_rule_is_scipys_with_silvermans(dimension):
    rng = np.random.default_rng(dimension)
    data, weights = (
        rng.normal(size=(300, dimension)) @ rng.normal(size=(dimension, dimension)),
        rng.uniform(size=300),
    )
    expected = stats.gaussian_kde(data.T, "silverman", weights)(data[:9].T)
    assert nm.density_interval(data, data[:9], estimator="kernel", weights=weights).estimate == pytest.approx(
        expected
    )


def test_the_two_stage_estimate_is_its_definition():
    pilot_at_x, pilot_at_data = (terms(at, 1.5 * H).mean(axis=1) for at in (X, DATA))
    expected = pilot_at_x * (terms(X, H) / pilot_at_data).mean(axis=1)
    assert nm.density_interval(DATA, X, estimator="two-stage", bandwidth=H).estimate == pytest.approx(
        expected
    )


@pytest.mark.parametrize("name", ["kernel", "two-stage", "jones-linton-nielsen"])
def test_the_leading_variance_has_the_derived_constant(name):
    estimate = nm.density_interval(DATA, X, estimator=name, bandwidth=H).estimate
    expected = float(ex.estimator(name, dimension=2).variance_constant) * estimate / (150 * np.linalg.det(H))
    assert variance(DATA, X, estimator=name, bandwidth=H, variance="asymptotic") == pytest.approx(expected)


@pytest.mark.parametrize("weights", [np.ones(150), 1 + np.arange(150) % 4])
def test_the_empirical_variance_is_that_of_the_equivalent_kernels_terms(weights):
    each, masses = terms(X, H) + terms(X, 1.5 * H) - terms(X, 3.25**0.5 * H), weights / weights.sum()
    found = variance(DATA, X, estimator="two-stage", bandwidth=H, variance="empirical", weights=weights)
    assert found == pytest.approx((each - (each @ masses)[:, None]) ** 2 @ masses**2)


def test_the_two_stage_interval_covers_the_density_where_the_plain_one_is_biased():
    procedures = {e: lambda s, e=e: nm.density_interval(s, X, estimator=e) for e in ("kernel", "two-stage")}
    design = {"normal": (lambda n, rng: tuple(LAW.rvs(n, random_state=rng).T), LAW.pdf(X))}
    plain, two_stage = nm.compare_coverage(
        procedures, design, n=300, replications=200, rng=0
    ).studies.values()
    assert (two_stage.coverage > 0.95 - 3 * (0.95 * 0.05 / 200) ** 0.5).all()
    assert plain.coverage[0] < 0.85


@pytest.mark.parametrize(("dimension", "draw"), [(2, "normal"), (2, "standard_cauchy"), (3, "lognormal")])
def test_binning_moves_the_limits_by_a_trace_of_their_width(dimension, draw):
    data = getattr(np.random.default_rng(0), draw)(size=(2_500, dimension))
    x = np.vstack([data[:200], data[abs(data).argmax(axis=0)], np.full(dimension, 1e300)])
    direct, binned = (nm.density_interval(data, x, evaluation=e) for e in ("direct", "auto"))
    assert binned.evaluation == "binned"
    assert (abs(table(direct) - table(binned)) < 0.03 * (direct.high - direct.low)).all()
    assert any("underflow" in note for note in binned.notes)


def test_the_interval_moves_with_each_variable_and_ignores_the_order_of_rows():
    scale, shift = np.array([1e-9, 1e4]), np.array([0, 1e9])
    moved = nm.density_interval(DATA[::-1] * scale + shift, X * scale + shift)
    np.testing.assert_allclose(table(moved) * scale.prod(), table(nm.density_interval(DATA, X)), rtol=1e-7)


def test_a_tuple_is_columns_and_a_row_with_a_missing_value_is_left_out_whole():
    columns = tuple(np.vstack([DATA, [np.nan, 1]]).T)
    result = nm.density_interval(columns, X[0], nan_policy="omit")
    assert result.low == pytest.approx(nm.density_interval(DATA, X).low[0])
    assert "Left out 1 row" in result.notes[0]


def test_the_contours_are_level_curves_of_the_estimate():
    axes = nm.density_interval(DATA).plot(new_axes(), label=("a", "b"))
    lines = axes.collections[-1]
    vertices = lines.get_paths()[0].vertices
    assert np.median(nm.density_interval(DATA, vertices).estimate) == pytest.approx(lines.levels[0], rel=0.02)


def test_the_command_takes_several_columns_points_and_a_matrix(tmp_path):
    np.savetxt(tmp_path / "data.csv", DATA, delimiter=",", header="a,b", comments="")
    arguments = [
        "--column=a",
        "--column=b",
        "--at=1,0",
        "--at=0,-1",
        "--bandwidth=0.5,0.1,-0.2,0.7",
        "--format=json",
    ]
    files = [str(tmp_path / "data.csv"), "--plot", str(tmp_path / "plot.png")]
    printed = json.loads(CliRunner().invoke(build_app(), ["density", *files, *arguments]).stdout)
    assert printed["x"] == X[:2].tolist()
    assert printed["estimate"] == pytest.approx(terms(X[:2], H).mean(axis=1))
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_too_much_direct_work_is_refused_before_it_starts():
    with pytest.raises(ValueError, match="more than the limit"):
        nm.density_interval(np.random.default_rng(0).normal(size=(100_000, 6)), np.zeros(6))


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (DATA.T, {}, "a row for each observation"),
        ((DATA[:, 0], DATA[1:, 1]), {}, "same length"),
        (DATA[:, [0, 0]], {}, "linear function of the others"),
        (DATA * [1, 0], {}, "column 2 of data is constant"),
        (DATA, {"x": [0, 1, 2]}, "a row of 2 coordinates"),
        (DATA, {"bandwidth": [[1, 2], [2, 4]]}, "singular"),
        (DATA, {"bandwidth": [1, -1]}, "must be positive"),
        (DATA, {"bandwidth": [1, 1, 1]}, "2 by 2 matrix"),
        (DATA, {"estimator": "multiplicative"}, "for one variable"),
        (DATA, {"bounds": (0, None)}, "for one variable"),
        (DATA, {"method": "percentile"}, "for several variables"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(data, options, cause):
    with pytest.raises(ValueError, match=cause):
        nm.density_interval(data, **options)
