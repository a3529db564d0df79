import functools
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import numeric as nm

Z = stats.norm.isf(0.025)


def known_variance(sample, axis=-1):
    half = Z / np.sqrt(sample.shape[axis])
    return sample.mean(axis) - half, sample.mean(axis) + half


def study(procedure=known_variance, population=None, truth=0, **options):
    options = {"n": 4, "replications": 600, "rng": 0} | options
    return nm.coverage(procedure, population or stats.norm(), truth=truth, **options)


def numbers(result):
    return {name: column.tolist() for name, column in result.columns().items()}


def test_every_measure_matches_normal_theory():
    shift, runs = 0.5, 100_000  # the truth lies one standard error above the mean
    result = study(truth=shift, replications=runs)
    too_low, too_high = stats.norm.sf(Z - 1), stats.norm.sf(Z + 1)
    excess = sum(stats.norm.pdf(a) - a * stats.norm.sf(a) for a in (Z - 1, Z + 1)) / 2
    assert result.too_low == pytest.approx(too_low, abs=4 * np.sqrt(too_low / runs))
    assert result.too_high == pytest.approx(too_high, abs=4 * np.sqrt(too_high / runs))
    assert result.coverage == pytest.approx(1 - result.too_low - result.too_high)
    assert result.standard_error == pytest.approx(np.sqrt(0.83 * 0.17 / runs), rel=0.01)
    assert result.width == pytest.approx(Z)
    assert result.score == pytest.approx(Z + 40 * excess, abs=0.08)


def test_simultaneous_coverage_of_independent_points_is_the_product():
    result = study(lambda s, axis: (s - 1, s + 1), truth=np.zeros(4), replications=20_000)
    expected = (2 * stats.norm.cdf(1) - 1) ** 4
    assert result.simultaneous == pytest.approx(expected, abs=4 * result.simultaneous_standard_error)


def test_integrated_indices_weigh_by_the_density():
    x = np.linspace(1, 0, 1001)
    result = study(lambda s, x: (2 * x - x / 2, 2 * x + x / 2), truth=lambda x: 2 * x, x=x, replications=3)
    assert result.integrated() == pytest.approx((1, 2 / 3, 0.05 * 2 / 3), rel=1e-5)


def test_batching_does_not_change_a_bit():
    assert numbers(study()) == numbers(study(vectorized=False)) == numbers(study(lambda s: known_variance(s)))


def test_a_procedure_with_axis_gets_batches_unless_it_draws_random_numbers():
    shapes = []

    def procedure(sample, axis, rng, jitter):
        shapes.append(sample.shape)
        return known_variance(sample + (rng.normal() if jitter else 0), axis)

    study(functools.partial(procedure, jitter=False))
    assert (256, 4) in shapes
    random = functools.partial(procedure, jitter=True)
    assert numbers(study(random)) == numbers(study(random, vectorized=False)) != numbers(study())


def test_one_bad_row_fails_alone_and_is_shown():
    def fussy(sample, axis):
        if (sample[..., 0] > 2).any():
            raise ZeroDivisionError("too large")
        return known_variance(sample, axis)

    result = study(fussy)
    large = study(lambda s: (s[0] - 2, np.inf)).too_high
    assert result.failed == large > 0
    assert result.errors == {"ZeroDivisionError: too large": round(600 * large)}
    assert result.coverage + result.too_low + result.too_high + result.failed == pytest.approx(1)
    assert "too large" in repr(result)
    assert numbers(result) == numbers(study(fussy, vectorized=False))


def test_nan_and_reversed_limits_fail_only_at_their_own_point():
    result = study(lambda s: ([-1, np.nan, 1], [1, 1, -1]) if s[0] > 0 else (-1, [1] * 3), truth=[0] * 3)
    assert result.failed.tolist() == [0, result.failures / 600, result.failures / 600]
    assert result.failures == pytest.approx(300, abs=50)


def test_a_procedure_that_always_fails_warns():
    with pytest.warns(UserWarning, match="every replication: KeyError"):
        result = study(lambda s: {}[s[0]], replications=50)
    assert (result.failures, result.coverage, len(result.errors)) == (50, 0, 11)


def test_an_infinite_limit_covers_and_is_noted():
    result = study(lambda s: (-np.inf, np.inf), replications=5)
    assert (result.coverage, result.width, result.score) == (1, np.inf, np.inf)
    assert "infinite" in result.notes[0]


@pytest.mark.parametrize(
    "population",
    [
        lambda n, rng: rng.normal(size=n),
        lambda rng, n: rng.normal(size=n),
        lambda m, g: list(g.normal(size=m)),
        lambda size, random_state: pd.Series(random_state.normal(size=size)),
        stats.norm().rvs,
        stats.Normal(),
    ],
)
def test_samplers_of_every_usual_form_work(population):
    result = study(lambda s: known_variance(np.asarray(s)), population, replications=300)
    assert result.coverage == pytest.approx(0.95, abs=4 * np.sqrt(0.05 / 300))


def test_paired_columns_arrive_as_a_tuple_and_scipys_results_are_read():
    def pairs(n, rng):
        first = rng.normal(size=n)
        return first, 0.6 * first + 0.8 * rng.normal(size=n)

    result = study(lambda xy, axis: stats.pearsonr(*xy, axis=axis).confidence_interval(), pairs, 0.6, n=50)
    assert result.coverage == pytest.approx(0.95, abs=4 * np.sqrt(0.05 / 600))


def test_a_multivariate_sample_has_a_row_per_observation():
    result = study(lambda s: known_variance(s, 0), stats.multivariate_normal([0, 5]), [0, 5])
    assert result.coverage == pytest.approx([0.95, 0.95], abs=4 * np.sqrt(0.05 / 600))


def test_a_comparison_shares_samples_and_pandas_reads_it():
    def vandal(sample, axis):
        sample[:] = 9
        return known_variance(sample, axis)

    designs = {"normal": (stats.norm(), 0), "exponential": (stats.expon(), 1)}
    comparison = nm.compare_coverage(
        {"vandal": vandal, "z": known_variance}, designs, n=[4, 9], replications=600, rng=0
    )
    assert numbers(comparison.studies["z", "normal", 4]) == numbers(study())
    table = pd.DataFrame(comparison)
    assert table.groupby(["procedure", "design", "n"]).size().tolist() == [1] * 8
    assert table.equals(pd.DataFrame(comparison.columns()))


def test_the_recorded_seed_repeats_an_unseeded_study():
    first = study(rng=None)
    assert numbers(study(rng=first.seed)) == numbers(first)


def test_memory_does_not_grow_with_the_replications():
    def peak(replications):
        tracemalloc.start()
        study(replications=replications, n=100, progress=False)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    # The interpreter's own tables grow now and then, so one high reading shows nothing.
    assert any(peak(50_000) < 1.2 * peak(1_000) for _ in range(3))


def test_progress_goes_to_standard_error(capsys):
    study(progress=True)
    out, err = capsys.readouterr()
    assert (out, err.splitlines()[-1]) == ("", "600 of 600 replications")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"truth": [0, 1]}, "truth has 2 values"),
        ({"truth": [0, 1], "vectorized": False}, "one true value per interval"),
        ({"truth": np.nan}, "truth must be finite"),
        ({"truth": np.sin}, "x="),
        ({"procedure": lambda s: s.mean()}, r"must return \(low, high\)"),
        ({"procedure": lambda s, axis: (s.min(), s.max())}, "vectorized=False"),
        ({"procedure": 3}, "must be a function"),
        ({"population": lambda n: np.zeros(n)}, r"sampler\(n, rng\)"),
        ({"population": [1, 2]}, "scipy distribution"),
        ({"population": stats.gamma}, "frozen"),
        ({"n": 0}, "n is 0"),
        ({"n": 2.5}, "whole number"),
        ({"replications": 0}, "replications is 0"),
        ({"executor": 2}, "executor must be"),
        ({"rng": -1}, "rng must be"),
        ({"confidence_level": 95}, "between 0 and 1"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        study(**options)


def test_a_spectrum_gets_the_points_as_frequencies_and_pandas_reads_one_study():
    model = nm.ARMA(ar=0.5)
    study = nm.coverage(
        nm.spectral_interval, model, model.spectrum, x=[0.1, 0.2], n=64, replications=20, rng=0
    )
    assert pd.DataFrame(study)[["x", "failed"]].to_numpy().tolist() == [[0.1, 0], [0.2, 0]]


def test_a_spectrums_study_has_the_frequencies_of_its_results():
    frequencies, model = [0.1, 0.2, 0.4], nm.ARMA(ar=[0.5])
    procedure = lambda series: nm.spectral_interval(series, frequencies, max_lag=6)  # noqa: E731
    study = nm.coverage(procedure, model, model.spectrum(frequencies), n=64, replications=10, rng=0)
    assert study.x.tolist() == frequencies
    assert study.integrated().width == pytest.approx(np.trapezoid(study.width * study.truth, frequencies))


def test_a_statistics_interval_is_made_at_the_studys_level():
    half = functools.partial(nm.statistic_interval, confidence_level=0.5)
    named = study("mean", n=20, confidence_level=0.5)
    assert (numbers(named), named.notes) == (numbers(study(half, n=20)), ())


def test_a_note_tells_of_intervals_at_another_level_than_the_studys():
    (note,) = study(nm.statistic_interval, n=20, replications=5, confidence_level=0.5).notes
    assert "at the level 0.95, but the study's confidence_level is 0.5" in note


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: study(progress="yes"), "progress must be True, False or None"),
        (lambda: study(vectorized="no"), "vectorized must be True, False or None"),
        (lambda: study(checkpoint=True), "checkpoint must be a file's name"),
        (lambda: study(population=stats.Normal(sigma=-1.0)), "outside their range"),
        (lambda: nm.Clustered(stats.norm(0, -1), 3), "the population are outside their range"),
        (lambda: nm.Clustered(stats.norm(), stats.poisson(-1)), "of sizes are outside their range"),
        (lambda: nm.Clustered(stats.norm(), stats.poisson), "frozen with its parameters"),
        (lambda: nm.Weighted(stats.norm(), spread=np.nan), "found nan and 0"),
        (lambda: nm.Weighted(stats.norm(), correlation=np.nan), "found 0.5 and nan"),
        (lambda: nm.ARMA(innovations="t"), "innovations must be a scipy distribution"),
        (lambda: nm.ARMA(innovations=stats.t), "frozen with its parameters"),
    ],
)
def test_a_study_that_cannot_be_meant_is_refused_before_any_sample_is_drawn(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_a_mistyped_statistic_is_refused_though_the_truth_is_given():
    with pytest.raises(ValueError, match="maen"):
        nm.coverage("maen", lambda n, rng: rng.random(n), truth=0.5, n=5, replications=10)


def test_a_comparison_at_another_level_says_which_procedures_were_not_told():
    procedures = {"range": lambda s: (s.min(), s.max()), "ours": "mean"}
    designs = {"normal": (stats.norm(), 0)}
    comparison = nm.compare_coverage(procedures, designs, n=9, replications=10, confidence_level=0.9, rng=0)
    assert "nominal 90%" in repr(comparison)
    assert [note.split(",")[0] for note in comparison.notes if "not passed" in note] == ["range"]
