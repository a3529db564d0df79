"""What a likelihood interval is for in a population: the limit of its estimate as the sample grows."""

from dataclasses import replace

import numpy as np

from numeric.inputs import Array
from numeric.likelihood.family import family_of
from numeric.likelihood.fit import climb, fit
from numeric.likelihood.interest import interest_of
from numeric.likelihood.profile import Profile
from numeric.likelihood.samples import Samples, check_support


def nearest_value(
    family: object, parameter: object, typical: Array, nodes: Array, weights: Array
) -> tuple[float, float]:
    """The parameter in the member of the family that has the greatest expected log density.

    The population is given by a `typical` sample, from which the search starts, and a rule of quadrature.
    The value is NaN if there is none inside its range. With it comes its standard error at n = 1.

    >>> np.round(nearest_value("poisson", "sd", np.array([3, 4]), np.array([1, 7]), np.full(2, 0.5)), 9)
    array([2. , 0.5])
    """
    chosen = family_of(family)
    interest, (low, high) = interest_of(chosen, parameter), chosen.support
    with np.errstate(all="ignore"):
        is_rounded = ((nodes == low) | (nodes == high)) & (not chosen.discrete)
        nodes, weights = nodes[~is_rounded], weights[~is_rounded]
        try:
            check_support(chosen, nodes)
        except ValueError:
            raise ValueError(f"the population has values that the family {chosen.name} cannot give") from None
        start = Samples.of(
            chosen, typical[None] if chosen.discrete else typical[None, (typical > low) & (typical < high)]
        )
        population = replace(
            start, data=chosen.support.observations(nodes[None] - start.shift), weights=weights
        )
        point = fit(start).best.point
        profile = Profile(population, interest, climb(population, point[:, None]), point)
        value = np.where(profile.fit.is_near & (profile.escape == 0), profile.estimate.value, np.nan)
        error = profile.standard_error * interest.range.slopes(value)[0]
        return float(interest.range.natural(value)[0]), float(error[0])
