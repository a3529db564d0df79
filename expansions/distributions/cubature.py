"""The mean of a function of several variables, by a product of tanh-sinh rules.

It works in floats, on arrays: to the digits of `quadrature.py`, a million points would take minutes.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
import sympy
from numpy.typing import NDArray

from expansions.distributions.landmarks import bulk, corners, zeros
from expansions.distributions.marginal import Marginal, UnknownMeanError
from expansions.distributions.quadrature import NO_LIMIT, NOT_REAL, check_tails

_MOST_NODES = 4_000_000
_SAMPLE_SIZE = 50_000
_STEPS = [2.0**-k for k in range(2, 8)]
_ROUNDING = 1e-14
_WORST_ERROR = 1e-7

Floats = NDArray[np.float64]


def joint_mean(function: sympy.Expr, marginals: Sequence[Marginal]) -> tuple[sympy.Rational, float]:
    """The mean, and its error beside the mean of the absolute value. A marginal may depend on earlier ones.

    >>> from sympy.stats import Uniform
    >>> X, Y = (Marginal(Uniform(name, 0, 1).pspace.distribution) for name in "XY")
    >>> joint_mean(abs(X.symbol - Y.symbol), [X, Y])[0].evalf(12)
    0.333333333333
    """
    # A sum goes outside an integral, whose corners can then move with it.
    marginals = sorted(marginals, key=lambda m: m.is_continuous or bool(m.free_symbols))
    if not any(marginal.is_finite for marginal in marginals):
        check_tails(function, marginals)
    rule, value, change, error = _ProductRule(function, marginals), np.inf, np.inf, np.inf
    with np.errstate(all="ignore"):
        for step in _STEPS:
            if (found := rule.terms(step)) is None:
                break
            terms, mass = found
            size = np.abs(terms).sum() or 1.0
            before, change, value = change, abs(terms.sum() - value) / size, terms.sum()
            # Each step gains more digits than the last, so the next change is less than this.
            expected = change * min(1, change / before if before < 0.1 else 1)
            error = max(expected, abs(mass - 1), _ROUNDING)
            if error < _WORST_ERROR and expected < max(10 * _ROUNDING, abs(mass - 1)):
                break
    if not error < _WORST_ERROR:
        raise UnknownMeanError(f"{NO_LIMIT}, or it has too many variables ({len(marginals)})")
    return sympy.Rational(str(value) if abs(value) > error * size else 0), float(error)


def weighted_sample(
    functions: Sequence[sympy.Expr], marginals: Sequence[Marginal]
) -> tuple[list[Floats], Floats]:
    """Some functions' values at the nodes of the finest rule that has few enough, and the weights.

    >>> from sympy.stats import Exponential
    >>> X = Marginal(Exponential("X", 1).pspace.distribution)
    >>> (squares,), weights = weighted_sample([X.symbol**2], [X])
    >>> print(round(squares @ weights, 6))
    2.0
    """
    marginals = sorted(marginals, key=lambda m: m.is_continuous or bool(m.free_symbols))
    rule, best = _ProductRule(sympy.S.One, marginals), None
    with np.errstate(all="ignore"):
        for step in (0.5, *_STEPS[:3]):
            if (found := rule.nodes(step, least=1e-18)) is None or (best and len(found[1]) > _SAMPLE_SIZE):
                break
            best = found
    if best is None:
        raise ValueError(f"the distribution has too many variables ({len(marginals)}) for numerical means")
    return [rule.at(function, best[0]).astype(float) for function in functions], best[1] / best[1].sum()


class _ProductRule:
    """Each variable's nodes are laid between its landmarks, which may move with the earlier variables."""

    def __init__(self, function: sympy.Expr, marginals: Sequence[Marginal]) -> None:
        self.function, self.marginals = function, marginals
        self.compiled: Callable[[sympy.Expr], Callable[..., Floats]] = cache(self._compiled)
        self.landmarks: dict[Marginal, list[sympy.Expr]] = {}
        left = corners(sympy.Tuple(function, *(m.density for m in marginals if m.is_continuous)))
        for marginal in reversed(marginals):
            v = marginal.symbol
            places = {z for corner in left for z in zeros(corner, v)}
            self.landmarks[marginal] = [] if marginal.is_finite else [*bulk(marginal), *places]
            # The inner integral has a corner of its own where two of its landmarks meet.
            ends = [p for p in (marginal.low, marginal.high, *places) if p.is_finite and p.is_polynomial()]
            left = {c.xreplace({v: end}).expand() for c in left for end in ends} | {
                c for c in left if not c.has(v)
            }

    def terms(self, step: float) -> tuple[Floats, float] | None:
        """The function times the weight at each node, and the total weight; None if they are too many."""
        if (found := self.nodes(step)) is None:
            return None
        nodes, weights = found
        values = self.at(self.function, nodes)
        values = np.where(values.imag == 0, values.real, np.nan)
        if weights[~np.isfinite(values)].sum() > _ROUNDING / 10:
            raise UnknownMeanError(NOT_REAL if np.isnan(values[weights > _ROUNDING]).any() else NO_LIMIT)
        return np.where(np.isfinite(values), values, 0) * weights, float(weights.sum())

    def nodes(self, step: float, least: float = 1e-250) -> tuple[list[Floats], Floats] | None:
        """Each marginal's values and the weights, where those are above the `least`."""
        nodes: list[Floats] = []
        weights = np.ones(1)
        for marginal in self.marginals:
            points, widths = self._axis(marginal, nodes, step)
            if len(weights) * points.shape[-1] > _MOST_NODES:
                return None
            *nodes, weights = np.broadcast_arrays(
                *(n[:, None] for n in nodes), points, weights[:, None] * widths
            )
            if not marginal.is_finite:
                weights = weights * np.exp(self.at(_logarithm(marginal.density), nodes))
            used = (weights > least) & np.isfinite(weights)
            nodes, weights = [each[used] for each in nodes], weights[used]
        return nodes, weights

    def _axis(self, marginal: Marginal, nodes: list[Floats], step: float) -> tuple[Floats, Floats]:
        """A row of points and their widths, for each node of the earlier variables."""
        if marginal.is_finite:
            values, chances = zip(*marginal.points, strict=True)
            return self._columns(values, nodes), self._columns(chances, nodes)
        low, high = (self._columns([end], nodes) for end in (marginal.low, marginal.high))
        marks = self._columns(self.landmarks[marginal], nodes).real
        marks = np.clip(np.where(np.isfinite(marks), marks, marks[:, :1]), low, high)
        if marginal.is_continuous:
            if np.isfinite(high - low).all():  # the mean is needed only to split a long stretch
                marks[:, 1:2] = marks[:, :1]
            return _tanh_sinh(
                np.sort(np.hstack([low, marks, high])), np.ptp(marks[:, :3], axis=1, keepdims=True) / 16, step
            )
        reach = (np.ptp(marks) + 4) / (4 * step)
        first, last = max(low.min(), marks.min() - reach), min(high.max(), marks.max() + reach)
        points = np.arange(np.ceil(first), min(last, first + _MOST_NODES) + 1)[None]
        return points, np.ones_like(points)

    def _columns(self, expressions: Sequence[sympy.Expr], nodes: list[Floats]) -> Floats:
        return np.column_stack([self.at(expression, nodes or [np.zeros(1)]) for expression in expressions])

    def at(self, expression: sympy.Expr, nodes: list[Floats]) -> Floats:
        unused = [0.0] * (len(self.marginals) - len(nodes))
        return np.broadcast_to(self.compiled(expression)(*nodes, *unused), nodes[0].shape)

    def _compiled(self, expression: sympy.Expr) -> Callable[..., Floats]:
        if expression.is_number:
            value = np.array(float(expression) if expression.is_extended_real else np.nan)
            return lambda *nodes: value
        return sympy.lambdify([m.symbol for m in self.marginals], expression.evalf(17), ["scipy", "numpy"])


@cache
def _logarithm(density: sympy.Expr) -> sympy.Expr:
    """A factor at a time, since a density's factors may each be beyond the range of floats."""
    total = sympy.S.Zero
    for factor in sympy.Mul.make_args(density.rewrite([sympy.factorial, sympy.binomial], sympy.gamma)):
        base, power = factor.as_base_exp()
        total += power * (
            sympy.loggamma(*base.args) if isinstance(base, sympy.gamma) else sympy.log(abs(base))
        )
    return total


def _tanh_sinh(edges: Floats, scale: Floats, step: float) -> tuple[Floats, Floats]:
    """Takahasi and Mori's nodes and widths between each row's edges. An infinite end needs a `scale`."""
    t = np.arange(-3.75, 3.75 + step / 2, step)
    odds, slope = np.exp(np.pi * np.sinh(t)), step * np.pi * np.cosh(t)
    scale = np.where(scale > 0, scale, 1)
    points, widths = [], []
    for a, b in zip(edges.T[:-1, :, None], edges.T[1:, :, None], strict=True):
        if np.isinf(a).all() or np.isinf(b).all():
            point, width = (b - scale * odds if np.isinf(a).all() else a + scale * odds), scale * odds * slope
        elif (a < b).any():
            point = np.where(t < 0, a + (b - a) * odds / (1 + odds), b - (b - a) / (1 + odds))
            width = (b - a) * slope * odds / (1 + odds) ** 2
        else:
            continue
        points.append(point)
        widths.append(np.where((a < point) & (point < b), width, 0))
    return np.hstack(points), np.hstack(widths)
