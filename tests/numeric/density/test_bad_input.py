import numpy as np
import pytest

import numeric as nm

DATA = np.random.default_rng(0).normal(size=50)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"data": []}, "empty"),
        ({"data": [1.0]}, "1 observation"),
        ({"data": [2, 2, 2]}, "constant"),
        ({"data": [1, 2, np.nan]}, "1 missing .* index 2"),
        ({"data": [1, 2, np.inf], "nan_policy": "omit"}, "1 infinite"),
        ({"data": ["1", "2"]}, "not text"),
        ({"data": [[1, 2], [3]]}, "different lengths"),
        ({"x": []}, "x is empty"),
        ({"x": [0, np.nan]}, "x must be finite"),
        ({"x": np.broadcast_to(0.0, 10**9)}, "limit of 1,000,000"),
        ({"bandwidth": 0}, "positive"),
        ({"bandwidth": -1.0}, "positive"),
        ({"bandwidth": np.nan}, "bandwidth"),
        ({"bandwidth": "silverman"}, "choose from 'adaptive'"),
        ({"bandwidth": [1, 2], "x": [0, 1, 2]}, "2 bandwidths for 3 points"),
        ({"bandwidth": [1, 2]}, "needs the points"),
        ({"bandwidth": None}, "is None; choose from"),
        ({"method": "percentile", "x": np.broadcast_to(0.0, 10**6)}, "resamples times points"),
        ({"bounds": np.array(0)}, "pair .low, high"),
        ({"bandwidth": 1e-300}, "times smaller"),
        ({"confidence_level": 95}, "between 0 and 1"),
        ({"confidence_level": 0}, "between 0 and 1"),
        ({"alternative": "both"}, "alternative"),
        ({"kernel_order": 3}, "kernel_order"),
        ({"variance": "robust"}, "variance"),
        ({"method": "score", "order": 1}, "does not go with"),
        ({"symmetric": True, "alternative": "less"}, "does not go with"),
        ({"simultaneous": True, "method": "percentile"}, "does not go with"),
        ({"simultaneous": "no"}, "True or False"),
        ({"method": "percentile", "n_resamples": 10**12}, "limit"),
        ({"bounds": (0, None)}, "outside the bounds"),
        ({"bounds": (9, -9)}, "increasing"),
        ({"bounds": 0}, "a pair"),
        ({"weights": -np.ones(50)}, "negative"),
        ({"weights": np.zeros(50)}, "positive weight"),
        ({"weights": np.ones(49)}, "same length"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_error_names_the_cause(arguments, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        nm.density_interval(**{"data": DATA} | arguments)


def test_missing_values_are_left_out_only_when_asked_and_with_a_note():
    result = nm.density_interval(np.append(DATA, [np.nan, np.nan]), 0, nan_policy="omit")
    assert result.high == nm.density_interval(DATA, 0).high
    assert result.notes[0] == "Left out 2 rows with a missing value."


@pytest.mark.parametrize("axis", [1.0, "rows", 2])
def test_a_bad_axis_is_named_when_a_batch_shares_its_weights(axis):
    with pytest.raises((TypeError, ValueError), match=r"^axis"):
        nm.density_interval([DATA, DATA], 0, weights=DATA**2, axis=axis)


def test_an_estimators_class_is_not_taken_for_the_estimator():
    with pytest.raises(TypeError, match=r"call it, as TwoStage\(\)"):
        nm.density_interval(DATA, estimator=nm.TwoStage)
