"""The first bias, and the means of W and of its signed root, as `expansions.likelihood.brackets` has them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from numeric._generated.likelihood_terms import FIRST_BIAS, RATIO_MEAN, ROOT_MEAN
from numeric.inputs import Array
from numeric.likelihood.derivatives import Derivatives, outer
from numeric.likelihood.expectations import Rule
from numeric.likelihood.family import Family
from numeric.newton import inverse_root


class Tensors(NamedTuple):
    """Derivatives in parameters in which the information is the identity.

    The log density's `score` and `hessian` are at nodes with these `weights`. The parameter of interest's
    `gradient` and `curvature` are divided by the gradient's `length`.
    """

    weights: Array
    score: Array
    hessian: Array
    gradient: Array
    curvature: Array
    length: Array

    @classmethod
    def at(cls, family: Family, points: Array, rule: Rule, parameter: Derivatives) -> "Tensors":
        parts = family.evaluate("derivatives", rule.nodes, points)[1:]
        _, score, hessian = Derivatives.listed(parts, points.shape[1])
        root, _ = inverse_root((rule.weights[..., None] * score).mT @ score)
        gradient = (parameter.gradient[:, None] @ root)[:, 0]
        length = np.linalg.norm(gradient, axis=1)
        hessian = root.mT[:, None] @ hessian @ root[:, None]
        curvature = root.mT @ parameter.hessian @ root / length[:, None, None]
        return cls(rule.weights, score @ root, hessian, gradient / length[:, None], curvature, length)

    def bias(self) -> Array:
        """n times the estimate's bias."""
        return self.length * self._term(FIRST_BIAS, self._named())

    def root_mean(self) -> Array:
        """sqrt(n) times the mean of the signed root, whose sign is that of the estimate's error."""
        return self._term(ROOT_MEAN, self._named())

    def bartlett_factor(self) -> Array:
        """b in E(W) = 1 + b/n: the family's term, less that of its part where the parameter is constant."""
        whole = np.broadcast_to(np.eye(self.gradient.shape[1]), self.curvature.shape)
        bent = self.hessian - (self.score @ self.gradient[..., None])[..., None] * self.curvature[:, None]
        return self._ratio_mean(self.hessian, whole) - self._ratio_mean(bent, whole - outer(self.gradient))

    def _named(self) -> dict[str, Array]:
        return {
            "u": self.score,
            "v": self.hessian + outer(self.score),
            "g": self.gradient,
            "h": self.curvature,
        }

    def _ratio_mean(self, hessian: Array, projection: Array) -> Array:
        u = self.score @ projection
        v = projection[:, None] @ hessian @ projection[:, None] + outer(u)
        w = v - np.einsum("mkt,mtrs->mkrs", u, np.einsum("mk,mkt,mkrs->mtrs", self.weights, u, v))
        return self._term(RATIO_MEAN, {"u": u, "w": w})

    def _term(self, term: tuple[Callable[..., Array], Sequence[str]], named: dict[str, Array]) -> Array:
        formula, brackets = term
        return formula(*(self._bracket(text, named) for text in brackets))

    def _bracket(self, text: str, named: dict[str, Array]) -> Array:
        """A product of means, as "ur ur us, us ut ut", summed over its indices. g and h are not random."""
        operands, indices = [], []
        for node, mean in zip("kl", text.split(","), strict=False):
            factors = [(each[0], node * (each[0] not in "gh"), each[1:]) for each in mean.split()]
            is_random = any(at for _, at, _ in factors)
            operands += [self.weights] * is_random + [named[name] for name, _, _ in factors]
            indices += [f"m{node}"] * is_random + [f"m{at}{own}" for _, at, own in factors]
        return np.einsum(f"{','.join(indices)}->m", *operands, optimize="," in text)
