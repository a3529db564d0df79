"""The conditions under which a likelihood has these expansions, tested at a few members of the family."""

from itertools import combinations

import sympy

from expansions.codegen.emitter import Formula
from expansions.codegen.modules import compiled
from expansions.likelihood.evaluation import (
    Values,
    described,
    expectations_at,
    kinks,
    positive_parts,
    trial_values,
)
from expansions.likelihood.model import Model
from expansions.likelihood.reading import moving_support

ACCURACY = 1e-6  # of a quadrature that counts as having converged
DIVERGENT = 1e-2  # its error, where the integral is taken not to exist
_OVERFLOWING = 1e300
_SINGULAR = 1e-10  # the least eigenvalue of the scores' correlations; rounding errors reach about 1e-15


def regular_members(model: Model) -> list[Values]:
    """The trial values at which the model is a density. Refuse a model that is not regular.

    >>> from expansions.likelihood.reading import read_model
    >>> regular_members(read_model("-t*X", {"t": (0, None)}, (0, None)))
    Traceback (most recent call last):
    ValueError: the density does not integrate to 1: at t = 1.7 its integral from 0 to oo is 0.588235...
    """
    trials = trial_values(model)
    for values in trials:
        _check_smooth(model, values)
    members = []
    for values in trials:
        if not (fault := mass_fault(model, values)):
            members.append(values)
            continue
        if members and (names := _must_be_positive(model, values)):
            advice = (
                f"If {' and '.join(names)} must be positive, say so: parameters={{'{names[0]}': (0, None)}}"
            )
            raise ValueError(f"{fault}. {advice}")
        # Where nothing is real, the parameters may break a condition that ranges cannot state, such as a < b.
        if expectations_at(model, (), values).rule.weights.any() or (values is trials[-1] and not members):
            raise ValueError(fault)
    faults = [singularity(model, values) for values in members]
    if all(faults):
        raise ValueError(faults[0])
    return [values for values, fault in zip(members, faults, strict=True) if not fault]


def _must_be_positive(model: Model, values: Values) -> list[str]:
    """The fewest of the negative values that, with their signs changed, make the model a density."""
    negative = [symbol for symbol, value in values.items() if value < 0 and symbol.is_negative is None]
    subsets = (chosen for count in range(len(negative)) for chosen in combinations(negative, count + 1))
    cures = (c for c in subsets if not mass_fault(model, {**values, **{s: -values[s] for s in c}}))
    return list(map(str, next(cures, ())))


def mass_fault(model: Model, values: Values) -> str | None:
    """Why the model is no density at these values, if quadrature can tell."""
    rule, (low, high) = expectations_at(model, (), values).rule, model.support
    verb, noun = ("add up", "sum") if model.discrete else ("integrate", "integral")
    if not rule.weights.any():
        return (
            f"the log density is not real at {described(values)}, for any {model.variable} from {low} to "
            f"{high}; check the formula, the support and the parameters' ranges"
        )
    if abs(rule.mass - 1) < ACCURACY + (100 * rule.error if rule.error < DIVERGENT else 0):
        return None
    is_finite = rule.error < DIVERGENT and rule.mass < _OVERFLOWING
    found = f"is {rule.mass:.6g}" if is_finite else "does not converge"
    if model.expanded.is_positive and not is_finite:
        return "the density does not integrate to 1; if this is the density itself, put log(...) around it"
    counts = (
        "" if model.discrete or not model.expanded.has(sympy.loggamma) else "; for counts, say discrete=True"
    )
    return (
        f"the density does not integrate to 1: at {described(values)} its {noun} from {low} to {high} {found}"
        f". Give the log density with every constant term, so that it does {verb} to 1 over support={counts}"
    )


def singularity(model: Model, values: Values) -> str | None:
    """Why the information has no inverse at these values, if it has none."""
    import numpy as np  # slow to import

    parameters = list(map(model.signed, model.parameters))
    varying = model.expanded.as_independent(model.signed(model.variable), as_Add=True)[1]
    scores = [varying.diff(parameter) for parameter in parameters]  # less constants, which do not matter
    mean, positions = expectations_at(model, scores, values), range(len(scores))
    information, errors = np.array([[mean((r, s)) for s in positions] for r in positions]).T
    if errors.max() > DIVERGENT:
        return None  # which is told when a result needs these moments
    scales = np.sqrt(np.diag(information))
    scales[scales == 0] = 1
    sizes, directions = np.linalg.eigh(information / np.outer(scales, scales))
    if sizes[0] > _SINGULAR:
        return None
    names = [str(p) for p, weight in zip(parameters, directions[:, 0], strict=True) if abs(weight) > 1e-3]
    return singular(names, f" at {described(values)}")


def quadrature_loss(model: Model, values: Values) -> tuple[float, float]:
    """By how much quadrature misses Var(score) = -E(Hessian); and by how much inverting multiplies errors."""
    import numpy as np  # slow to import

    parameters, size = list(map(model.signed, model.parameters)), len(model.parameters)
    scores = [model.expanded.diff(parameter) for parameter in parameters]
    mean = expectations_at(model, [*scores, *(score.diff(p) for score in scores for p in parameters)], values)
    covariance = np.array([[mean((r, s))[0] for s in range(size)] for r in range(size)])
    hessian = np.reshape([mean((size + i,))[0] for i in range(size * size)], covariance.shape)
    with np.errstate(all="ignore"):
        scales = np.sqrt(np.outer(np.diag(covariance), np.diag(covariance)))
        gap = np.nan_to_num(np.abs(covariance + hessian) / scales, nan=1).max()
        return float(max(gap, 1e-15)), float(10 * np.linalg.cond(np.nan_to_num(covariance / scales)))


def singular(names: list[str], where: str) -> str:
    """The refusal of singular information."""
    cause = f"tell {' and '.join(names)} apart" if names[1:] else f"determine {names[0]}"
    return (
        f"the information is singular{where}: to first order the data cannot {cause}, so the estimates are "
        "not normal in the limit; estimate fewer parameters, or choose other values"
    )


def _check_smooth(model: Model, values: Values) -> None:
    """Look for a place, within the support and moving with a parameter, where the formula changes or ends."""
    import numpy as np  # slow to import

    variable, parameters = model.signed(model.variable), list(map(model.signed, model.parameters))
    written = sympy.Tuple(model.signed(model.log_density), model.expanded)
    corners = kinks(written)
    parts = [
        p for p in sympy.ordered(corners | positive_parts(written)) if p.has(variable) and p.has(*parameters)
    ]
    if not (parts := [part for part in parts if not part.is_nonnegative]):
        return
    low, high = (float(model.signed(end).xreplace(values)) for end in model.support)
    gaps = np.logspace(-6, 6, 241)
    points = np.concatenate([low + gaps, high - gaps, gaps, -gaps])
    points = np.round(points) if model.discrete else points
    points = points[np.isfinite(points) & (low <= points) & (points <= high)]
    formula = Formula("parts", (written[0], *parts), [variable, *values])
    with np.errstate(all="ignore"):
        density, *found = compiled({"parts": formula})["parts"](points, *map(float, values.values()))
    for part, signs in zip(parts, found, strict=True):
        sides = [signs < -1e-9, signs > 1e-9]
        if not all(side.any() for side in sides):
            continue
        parameter = next(p for p in parameters if part.has(p))
        if part not in corners or not all(np.isfinite(density[side]).any() for side in sides):
            raise moving_support(parameter, f"the density ends where {part} is 0")
        raise ValueError(
            f"the log density is not smooth in {parameter}: it has a corner or a jump where {part} is 0, and "
            f"the expansions need derivatives; take {parameter} as known, by leaving it out of parameters="
        )
