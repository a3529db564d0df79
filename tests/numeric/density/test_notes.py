import numpy as np
import pytest

import numeric as nm

RNG = np.random.default_rng(12)
DATA = RNG.normal(size=400)


def notes(*arguments, **options):
    return " ".join(nm.density_interval(*arguments, **options).notes)


@pytest.mark.parametrize("distance", [30, 1_000])
def test_the_outer_tails_of_two_distant_clusters_are_not_edges(distance):
    assert "pile up" not in notes(DATA + distance * (np.arange(400) < 160), 0)


def test_the_rounding_step_is_the_true_one_where_most_steps_are_empty():
    assert "steps of 0.1;" in notes(np.random.default_rng(0).exponential(40, 300).round(1), 10)


def test_yes_or_no_data_are_called_discrete():
    assert "only 2 distinct values" in notes(DATA > 0, 0.5)


def test_a_tiny_sample_has_a_note_on_the_default_grid():
    assert "Fewer than about 5" in notes(DATA[:3])


def test_an_interval_of_no_width_far_from_the_data_has_a_note():
    assert "shrinks to nothing" in notes(DATA, [0, 50], method="wald", scale="identity")
    assert "shrinks to nothing" not in notes(DATA, 0, method="wald") + notes(DATA, [0, 50])


def test_a_level_past_the_resamples_has_a_note():
    options = {"method": "percentile", "confidence_level": 0.99, "rng": 0}
    assert "at least 200 resamples" in notes(DATA, 0, n_resamples=199, **options)
    assert "resamples" not in notes(DATA, 0, n_resamples=200, **options)


@pytest.mark.parametrize(("distance", "noted"), [(100, False), (1e7, True)])
def test_clusters_too_narrow_for_the_rules_have_a_note(distance, noted):
    assert ("too fine" in notes(DATA + distance * (np.arange(400) < 160), 0)) == noted
