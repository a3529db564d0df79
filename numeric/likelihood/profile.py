"""The profile likelihood: the best fits with the parameter of interest held away from its estimate.

A fit that maximizes the log likelihood less any penalty on the parameter of interest is the best fit for the
value that this then has. So no constraint need be solved, whatever function the parameter is. The penalty
draws asinh((parameter - estimate)/unit) towards a `position`, which runs along the profile.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from numeric.inputs import Array, Mask
from numeric.likelihood.corrections import Tensors
from numeric.likelihood.derivatives import Derivatives
from numeric.likelihood.expectations import Rule, rule
from numeric.likelihood.fit import ROUNDING, Refusal, longest_steps
from numeric.likelihood.interest import Interest
from numeric.likelihood.samples import EPSILON, Samples
from numeric.masks import Rows, put, taken
from numeric.newton import Local, Solution, inverse_root, newton

_STIFFNESS = 16  # of the penalty, beside the 1 of the profile: enough for convex stretches, and easy to climb
_LARGEST_UNIT = 2.0  # of a logarithmic coordinate, whose standard error is huge where the likelihood is flat
_QUADRATURE_ERROR = 1e-8  # in standard errors
_FLAT = 0.05  # of the expected information; below it, in simulations of the Cauchy, the search and r* fail
_LEAST_ROOT = 1e-3  # nearer the fit than this, rounding decides on which side a point lies


class HigherPoints(Refusal):
    """The profiles of these rows rise above their fits, at these points."""

    def __init__(self, rows: Rows, points: Array) -> None:
        message = "the likelihood rises above its maximum without reaching another; use a simpler family"
        super().__init__(message, rows[0])
        self.rows, self.points = rows, points


class Point(NamedTuple):
    """A point of the profile. Both r and r* rise with the parameter; `adjustment` is r* - r, or NaN."""

    position: Array
    parameters: Array  # NaN at the end of a range, which is too flat for another fit to start from
    free: Array
    root: Array
    adjustment: Array


@dataclass(frozen=True)
class Profile:
    """The profile of each sample's likelihood, around its `fit`, which was reached from `start`."""

    samples: Samples
    interest: Interest
    fit: Solution
    start: Array

    @cached_property
    def estimate(self) -> Derivatives:
        """The parameter's free coordinate at the fit."""
        return self._parameter(self.fit.point, np.arange(len(self.fit.point)))

    @cached_property
    def is_regular(self) -> Mask:
        """Whether the maximum lies inside every parameter's range."""
        return self.fit.is_found

    @cached_property
    def is_flat(self) -> Mask:
        """Whether in some direction the observed information is a small part of the expected.

        The likelihood then has a level ridge with steep ends, which its curvature at the fit says nothing of.
        """
        *_, root = self._scores
        shares = root.mT @ -self.fit.jacobian @ root / self.samples.n
        is_known = self.is_regular & np.isfinite(shares).all(axis=(1, 2))
        return is_known & (np.linalg.eigvalsh(np.where(is_known[:, None, None], shares, 0))[:, 0] < _FLAT)

    @cached_property
    def escape(self) -> Array:
        """-1 or 1 where the estimate is the lower or the upper end of its range, and otherwise 0."""
        value, gradient, _ = self.estimate
        change = (gradient * self.fit.step * self.fit.escaping).sum(axis=1)
        moves = np.abs(change) > 0.1 if self.interest.range.ends else change / value > 1e-3
        return np.sign(change) * moves

    @cached_property
    def standard_error(self) -> Array:
        """Of the free coordinate, from the observed information."""
        return np.linalg.norm((self.estimate.gradient[:, None] @ self.fit.inverse)[:, 0], axis=1)

    @cached_property
    def unit(self) -> Array:
        """The standard error, which for a flat likelihood is from the expected information."""
        error = np.where(self.is_flat, self.tensors.length / np.sqrt(self.samples.n), self.standard_error)
        return np.minimum(error, _LARGEST_UNIT if self.interest.range.ends else np.inf)

    @cached_property
    def rule(self) -> Rule:
        """For expectations under the fitted distribution."""
        return rule(self.samples.family, self.fit.point, self.samples.quartiles)

    @cached_property
    def tensors(self) -> Tensors:
        """At the fit, for the parameter itself over its slope in its free coordinate."""
        value, (_, bend) = self.estimate.value, self.interest.range.slopes(self.estimate.value)
        parameter = self.estimate.through(value, np.ones_like(value), bend)
        return Tensors.at(self.samples.family, self.fit.point, self.rule, parameter)

    @cached_property
    def bias(self) -> Array:
        """The estimate's, to order 1/n; and 0 where the maximum is at the end of a range."""
        slope, _ = self.interest.range.slopes(self.estimate.value)
        return np.where(self.is_regular, slope * self.tensors.bias() / self.samples.n, 0)

    @cached_property
    def origin(self) -> Point:
        """The fit itself."""
        zero = np.zeros(len(self.fit.point))
        return Point(zero, _inside(self.fit), self.estimate.value, zero, zero + np.nan)

    def at(self, rows: Rows, position: Array, guess: Array, *, adjusted: bool) -> Point:
        """A point for each of these rows, from a guess at its parameters. With no fit, its root is NaN."""
        is_guessed = ~np.isnan(guess.sum(axis=1))
        point = self._at(rows, position, np.where(is_guessed[:, None], guess, self.start[rows]), adjusted)
        if (again := is_guessed & np.isnan(point.root)).any():
            put(point, again, self._at(rows[again], position[again], self.start[rows[again]], adjusted))
        if self.interest.is_formula and (astray := self._is_astray(rows, point)).any():
            own = rows[astray]
            put(point, astray, self._at(own, position[astray], self.fit.point[own], adjusted, confined=True))
            astray = self._is_astray(rows, point)
            point.root[astray] = point.free[astray] = np.nan
        return point

    def stretched(self, rows: Rows, point: Point) -> Array:
        """Where the parameter is at these points, on the scale of the positions."""
        return np.arcsinh((point.free - self.estimate.value[rows]) / self.unit[rows])

    def _is_astray(self, rows: Rows, point: Point) -> Mask:
        """Whether a fit has crossed a pole of the formula, as a ratio has where its denominator is 0.

        The likelihood holds any other point between the estimate and its position.
        """
        share = self.stretched(rows, point) / point.position
        return ((share < 0) | (share > 1)) & (np.abs(point.root) > _LEAST_ROOT)

    def _at(self, rows: Rows, position: Array, start: Array, adjusted: bool, confined: bool = False) -> Point:
        """A `confined` fit takes no step to where the parameter is behind its estimate, or is moving back."""

        def penalized(points: Array, which: Rows) -> Local:
            own = rows[which]
            likelihood, error = self.samples.log_likelihood(points, own)
            parameter, unit = self._parameter(points, own), self.unit[own]
            gap = parameter.value - self.estimate.value[own]
            slope = 1 / np.hypot(unit, gap)
            lag = np.arcsinh(gap / unit) - position[which]
            force = _STIFFNESS * lag * slope
            # A term in the gradient's square has no bearing on r*. Without the lag's, it is never negative.
            penalty = parameter.through(
                _STIFFNESS * lag**2 / 2,
                force,
                slope**2 * np.maximum(_STIFFNESS - force * gap, _STIFFNESS / 4),
            )
            blur = EPSILON * np.abs(parameter.value) + _QUADRATURE_ERROR * unit * self.interest.by_quadrature
            kept = np.column_stack([likelihood.value, error, parameter.value, parameter.gradient])
            value, gradient, hessian = map(np.subtract, likelihood, penalty)
            if confined:
                trend = np.vecdot(parameter.gradient, points - self.fit.point[own])
                value[(gap * position[which] < 0) | (trend * position[which] < 0)] = np.nan
            return Local(gradient, hessian, value, error + np.abs(force) * blur, kept)

        found = newton(penalized, start, longest=longest_steps(self.samples.family))
        (value, error, free), direction = found.kept[:, :3].T, found.kept[:, 3:]
        error = error + self.fit.error[rows]
        fall = np.where(found.is_near & (error < 2 * ROUNDING), self.fit.objective[rows] - value, np.nan)
        if (is_higher := fall < -1e-3 - 20 * error).any():
            raise HigherPoints(rows[is_higher], found.point[is_higher])
        root = np.sign(position) * np.sqrt(2 * np.maximum(fall, 0))
        adjustment = self._adjustment(rows, found, direction, root, error) if adjusted else 0 * root
        return Point(position.copy(), _inside(found), free, root, adjustment)

    def _parameter(self, points: Array, rows: Rows) -> Derivatives:
        return self.interest.derivatives(points, self.samples.quartiles[rows], self.samples.shift[rows])

    def _adjustment(self, rows: Rows, found: Solution, direction: Array, root: Array, error: Array) -> Array:
        """log(u/r)/r. It has no value at the end of a range, nor so near r = 0 that rounding shows."""
        adjustment = np.log(self._departure(rows, found, direction) / -root) / root
        is_known = found.is_found & (np.abs(root) ** 3 > 1e-6 + 100 * error)
        if (has_no_u := is_known & (~self.is_regular | self.is_flat)[rows]).any():
            adjustment[has_no_u] = self._root_mean(rows[has_no_u], found.point[has_no_u])
        # Counts that the fit makes certain are the most extreme: half their chance is the mid-p value.
        exact = np.sign(root) * -special.ndtri_exp(-(root**2) / 2 - np.log(2)) - root
        return np.where(
            self.is_certain[rows], exact, np.where(is_known & np.isfinite(adjustment), adjustment, np.nan)
        )

    def _root_mean(self, rows: Rows, points: Array) -> Array:
        """The adjustment's first term, which needs only the profile's fit and not the maximum."""
        family = self.samples.family
        own = rule(family, points, self.samples.quartiles[rows])
        return Tensors.at(family, points, own, self._parameter(points, rows)).root_mean() / np.sqrt(
            self.samples.n
        )

    @cached_property
    def is_certain(self) -> Mask:
        """Whether the fit gives the data a probability of 1, as it does counts that are all 0."""
        return self.samples.family.discrete & (self.fit.objective > -1e-6)

    def _departure(self, rows: Rows, found: Solution, direction: Array) -> Array:
        """Skovgaard's u = [S^-1 q] |S| |j|^(1/2) / (|i| |j~|^(1/2)), where ~ marks the profile's fit.

        S and q are the covariances, under the fit, of the score with the score~ and with the log likelihood
        ratio. The brackets take the part along the parameter of interest, and j~ is for the other directions.
        """
        weighted, at_fit, root = (part[rows] for part in self._scores)
        constant = np.linalg.det(root) * np.sqrt(np.linalg.det(-self.fit.jacobian[rows]))
        value, *scores = self.samples.family.evaluate("scores", taken(self.rule.nodes, rows), found.point)
        covariances = weighted.mT @ np.stack([*scores, at_fit - value], axis=-1)
        return (
            constant
            * _bordered(covariances, direction)
            / np.sqrt(_bordered(np.concatenate([-found.jacobian, direction[..., None]], axis=2), direction))
        )

    @cached_property
    def _scores(self) -> tuple[Array, Array, Array]:
        """At the nodes, the weights times the standardized score, and the log density; and i^(-1/2)."""
        value, *parts = self.samples.family.evaluate("scores", self.rule.nodes, self.fit.point)
        weights, scores = self.rule.weights[..., None], np.stack(parts, axis=-1)
        scores -= (weights * scores).sum(axis=1, keepdims=True)
        root, _ = inverse_root((weights * scores).mT @ scores)
        return weights * scores @ root, value, root


def _bordered(matrices: Array, direction: Array) -> Array:
    """For a matrix M with a further column c, |M| times the direction's product with M^-1 c."""
    border = np.column_stack([direction, np.zeros(len(direction))])
    return -np.linalg.det(np.concatenate([matrices, border[:, None]], axis=1))


def _inside(found: Solution) -> Array:
    return np.where(found.is_found[:, None], found.point, np.nan)
