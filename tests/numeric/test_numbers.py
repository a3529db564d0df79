"""What every interval constructor promises, whatever the data's units, type and order."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import numeric as nm

DATA = np.random.default_rng(0).gamma(3, 40, size=120).round() + 1  # whole numbers, exact in any type
POINTS = np.array([40.0, 110.0, 300.0])


class Constructor(NamedTuple):
    call: Callable  # of the data, the points in the data's units, and options
    power: int | None  # of the data's unit in the result's; None where the data have no unit
    drift: int | None = 0  # how far the result moves with a shift of the data; None where zero is special
    ordered_rows: bool = False


def density(**named):
    return Constructor(lambda data, x, **options: nm.density_interval(data, x, **named, **options), -1)


def statistic(name, power, drift=0):
    return Constructor(lambda data, x, **options: nm.statistic_interval(data, name, **options), power, drift)


def parameter(family, power, **named):
    return Constructor(
        lambda data, x, **options: nm.parameter_interval(data, family, **named, **options), power, None
    )


def likelihood(family, parameter, drift):
    return Constructor(
        lambda data, x, **options: nm.likelihood_interval(data, family, parameter=parameter, **options),
        1,
        drift,
    )


CONSTRUCTORS = {
    "likelihood, Weibull": likelihood("weibull", "scale", None),
    "likelihood, logistic": likelihood("logistic", "location", 1),
    "density": density(),
    "density, binned": density(evaluation="binned"),
    "density, band": density(simultaneous=True, n_resamples=200, rng=0),
    "density, cross-validated": density(bandwidth="cross-validation"),
    "density, multiplicative": density(estimator="multiplicative"),
    "density, two-stage": density(estimator="two-stage"),
    "density, flat-top bias": density(bias="flat-top"),
    "flat-top": Constructor(lambda data, x, **options: nm.flat_top_interval(data, x, **options), -1),
    "spectrum": Constructor(
        lambda data, x, **options: nm.spectral_interval(data, [0, 0.2, 0.5], **options), 2, 0, True
    ),
    "mean": statistic("mean", 1, drift=1),
    "variance": statistic("variance", 2),
    "skewness": statistic("skewness", 0),
    "gamma": parameter("gamma", 1, shape=3),
    "poisson": parameter("poisson", None),
}


def each(condition=lambda constructor: True):
    chosen = {name: constructor for name, constructor in CONSTRUCTORS.items() if condition(constructor)}
    return pytest.mark.parametrize("constructor", chosen.values(), ids=list(chosen))


def figures(constructor, data, x=POINTS, **options):
    result = constructor.call(data, x, **options)
    return np.array([result.estimate, result.low, result.high])


@each(lambda constructor: constructor.drift is not None)
def test_a_shift_of_a_billion_moves_the_result_accordingly(constructor):
    shifted = figures(constructor, DATA + 1e9, POINTS + 1e9) - 1e9 * constructor.drift
    np.testing.assert_allclose(shifted, figures(constructor, DATA), rtol=1e-6)


@each(lambda constructor: constructor.power is not None)
@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_so_does_a_change_of_unit(constructor, unit):
    scaled = figures(constructor, DATA * unit, POINTS * unit) / unit**constructor.power
    np.testing.assert_allclose(scaled, figures(constructor, DATA), rtol=1e-7)


@each()
def test_every_kind_of_array_gives_the_same_result_and_is_left_unchanged(constructor):
    read_only = DATA.copy()
    read_only.flags.writeable = False
    kinds = [
        DATA.copy(),
        read_only,
        DATA.tolist(),
        DATA.astype(np.int16),
        DATA.astype(np.uint64),
        DATA.astype(np.float32),
    ]
    kinds += [
        np.ma.array(DATA),
        pd.Series(DATA, index=range(120, 0, -1)),
        pd.Series(DATA, dtype="Int64"),
        pd.DataFrame({"a": DATA}),
    ]
    expected = figures(constructor, DATA)
    for data in kinds:
        np.testing.assert_allclose(figures(constructor, data), expected, rtol=1e-12)
        np.testing.assert_array_equal(np.ravel(data), DATA)


@each()
def test_a_masked_value_is_missing(constructor):
    with pytest.raises(ValueError, match="missing"):
        figures(constructor, np.ma.array(DATA, mask=DATA[5] == DATA))


@each(lambda constructor: not constructor.ordered_rows)
def test_the_order_of_rows_does_not_matter(constructor):
    shuffled = np.random.default_rng(1).permutation(DATA)
    np.testing.assert_allclose(figures(constructor, shuffled), figures(constructor, DATA), rtol=1e-10)


def assert_nested_or_refused(constructor, data):
    try:
        results = [figures(constructor, data, confidence_level=level) for level in (0.5, 0.9, 0.99, 0.9999)]
    except ValueError as error:
        assert not any(words in str(error) for words in ("NaN", "broadcast", "zero-size", "argm"))  # noqa: PT017
        return
    _, low, high = np.moveaxis(results, 1, 0)
    assert (low[0] <= high[0]).all()
    assert (low[1:] <= low[:-1]).all()
    assert (high[1:] >= high[:-1]).all()


@each()
@settings(max_examples=12)
@given(st.integers(0, 2**32), st.integers(3, 150), st.sampled_from([0.3, 1, 3]))
def test_limits_are_ordered_and_nested_as_the_level_rises(constructor, seed, n, sigma):
    assert_nested_or_refused(constructor, np.ceil(np.random.default_rng(seed).lognormal(4, sigma, n)))


@each()
@pytest.mark.parametrize(
    "data", [[30, 50], [7] * 40, [7] * 39 + [90], [0, 0, 1]], ids=["two", "constant", "all but one", "three"]
)
@pytest.mark.filterwarnings("error")
def test_degenerate_data_give_a_result_or_a_message(constructor, data):
    assert_nested_or_refused(constructor, data)


def test_masks_inside_a_list_are_kept():
    masked = np.ma.array([1, 2, 99, 6], mask=[0, 0, 1, 0])
    assert nm.statistic_interval(list(masked), "mean", nan_policy="omit").estimate == 3
    with pytest.raises(ValueError, match="2 missing"):
        nm.statistic_interval([masked, masked], "mean", axis=1)
