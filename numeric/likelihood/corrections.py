"""The first bias and the Bartlett factor at the fit, in the brackets of `expansions.likelihood.brackets`."""

from collections.abc import Callable, Sequence

import numpy as np

from numeric._generated.likelihood_terms import FIRST_BIAS, RATIO_MEAN
from numeric.inputs import Array
from numeric.likelihood.derivatives import Derivatives, outer
from numeric.likelihood.profile import Profile
from numeric.newton import inverse_root


def bias(profile: Profile) -> Array:
    """The estimate's bias, to order 1/n."""
    weights, score, hessian, parameter = _standardized(profile)
    slope, bend = profile.interest.range.slopes(parameter.value)
    _, gradient, curvature = parameter.through(parameter.value, np.ones_like(slope), bend)
    named = {"u": score, "v": hessian + outer(score), "g": gradient, "h": curvature}
    return slope * _term(*FIRST_BIAS, weights, named) / profile.samples.n


def bartlett_factor(profile: Profile) -> Array:
    """b in E(W) = 1 + b/n: the family's term, less that of the part of it where the parameter is constant."""
    weights, score, hessian, (_, gradient, curvature) = _standardized(profile)
    normal = gradient / (gradient**2).sum(axis=1, keepdims=True)
    whole = np.broadcast_to(np.eye(score.shape[-1]), curvature.shape)
    along = whole - normal[:, :, None] * gradient[:, None, :]
    bent = hessian - (score @ normal[..., None])[..., None] * curvature[:, None]
    return _ratio_mean(weights, score, hessian, whole) - _ratio_mean(weights, score, bent, along)


def _ratio_mean(weights: Array, score: Array, hessian: Array, projection: Array) -> Array:
    u = score @ projection
    v = projection[:, None] @ hessian @ projection[:, None] + outer(u)
    w = v - np.einsum("mkt,mtrs->mkrs", u, np.einsum("mk,mkt,mkrs->mtrs", weights, u, v))
    return _term(*RATIO_MEAN, weights, {"u": u, "w": w})


def _term(
    formula: Callable[..., Array], brackets: Sequence[str], weights: Array, named: dict[str, Array]
) -> Array:
    return formula(*(_bracket(text, weights, named) for text in brackets))


def _bracket(text: str, weights: Array, named: dict[str, Array]) -> Array:
    """A product of means, as "ur ur us, us ut ut", summed over its indices. g and h are not random."""
    operands, indices = [], []
    for node, mean in zip("kl", text.split(","), strict=False):
        factors = mean.split()
        is_random = [factor[0] not in "gh" for factor in factors]
        operands += [weights] * any(is_random) + [named[factor[0]] for factor in factors]
        indices += [f"m{node}"] * any(is_random)
        indices += [
            f"m{node * random}{factor[1:]}" for factor, random in zip(factors, is_random, strict=True)
        ]
    return np.einsum(f"{','.join(indices)}->m", *operands, optimize="," in text)


def _standardized(profile: Profile) -> tuple[Array, Array, Array, Derivatives]:
    """The nodes' weights, scores and Hessians, and the parameter of interest, where the information is 1."""
    (nodes, weights, *_), points = profile.rule, profile.fit.point
    parts = profile.samples.family.evaluate("derivatives", nodes, points)[1:]
    _, score, hessian = Derivatives.listed(parts, points.shape[1])
    root, _ = inverse_root((weights[..., None] * score).mT @ score)
    value, gradient, curvature = profile.estimate
    parameter = Derivatives(value, (gradient[:, None] @ root)[:, 0], root.mT @ curvature @ root)
    return weights, score @ root, root.mT[:, None] @ hessian @ root[:, None], parameter
