"""Closed forms, for a family in which some function of the observation is a gamma or a beta variable.

That function is the pivot u. The log density's derivatives are then sums of terms u**s log(u)**j, or for a
beta variable of those times w**t log(w)**k with w = 1 - u, whose means are derivatives of gamma functions.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product
from math import comb

import sympy
from sympy import S, exp, log, loggamma

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import factored
from expansions.algebra.span import Span
from expansions.algebra.traversal import NOT_FINITE, arguments_of
from expansions.distributions.families import Require, Shape, mellin
from expansions.distributions.marginal import UnknownMeanError
from expansions.likelihood.evaluation import Values
from expansions.likelihood.model import Model, expand_logarithms

U, W = sympy.symbols("u w", cls=sympy.Dummy, positive=True)
_SIDE = sympy.sign(sympy.Dummy("z", real=True, nonzero=True))  # of the centre, in a symmetric family

Terms = dict[sympy.Expr, Polynomial]
"""A function of the pivot, as the coefficient of each monomial."""


@dataclass
class Pivot:
    """The `observation` in terms of u, which is beta(a, b); or, with no `b`, gamma(a) of unit scale."""

    variable: sympy.Symbol
    observation: sympy.Expr
    a: sympy.Expr
    b: sympy.Expr | None
    ring: Ring

    def __post_init__(self) -> None:
        self._mellin = cache(self._derivative)

    def terms(self, function: sympy.Expr) -> Terms:
        """A function of the observation, multiplied out in the pivot."""
        return _terms(function.xreplace({self.variable: self.observation}), self.ring)

    def mean(self, monomial: sympy.Expr, require: Require) -> Polynomial:
        """The mean of a product of powers of u, w, their logarithms, and a random sign."""
        side, rest = monomial.as_independent(U, W, as_Add=False)
        of_w, of_u = rest.as_independent(U, as_Add=False)
        first, second = (Shape.of(part, v) if part != 1 else _ONE for part, v in ((of_u, U), (of_w, W)))
        if side.as_base_exp()[0] not in (1, _SIDE) or first.rate or second.rate or of_u.has(W):
            raise UnknownMeanError
        (s, j), (t, k) = (first.power, first.logarithms), (second.power, second.logarithms)
        require(self.a + s + k)  # log(w) is of the order of u near 0
        if self.b is not None:
            require(self.b + t + j)
        if side != 1:
            return self.ring.zero
        if self.b is None:
            return self._mellin(self.a, None, s, j)
        # E u**s w**t = (a)_s (b)_t/(a + b)_(s + t), differentiated by Leibniz's rule.
        return self.ring.dot(
            (
                comb(j, i) * comb(k, m),
                self._mellin(self.a, None, s, i) * self._mellin(self.b, None, t, m),
                self._mellin(None, self.a + self.b, s + t, j - i + k - m),
            )
            for i, m in product(range(j + 1), range(k + 1))
        )

    def _derivative(
        self, above: sympy.Expr | None, below: sympy.Expr | None, s: sympy.Expr, j: int
    ) -> Polynomial:
        value = mellin(Shape(s, S.Zero, j, S.Zero), above, below, S.One)
        if value.has(*NOT_FINITE):  # a pole, which another term's cancels
            raise UnknownMeanError
        return self.ring(value)


_ONE = Shape(S.Zero, S.Zero, 0, S.Zero)


def find_pivot(model: Model, member: Values, ring: Ring) -> Pivot | None:
    """Try each part of the log density that could be a pivot. `member` is where its constant is checked.

    >>> from expansions.likelihood.evaluation import trial_values
    >>> from expansions.likelihood.reading import read_model
    >>> weibull = read_model("weibull")
    >>> pivot = find_pivot(weibull, trial_values(weibull)[0], Ring())
    >>> pivot.observation, pivot.a, pivot.b
    (_u**(1/shape)*scale, 1, None)
    """
    variable, density = model.signed(model.variable), model.centred(model.expanded)
    for part, value, is_beta in () if model.discrete else _candidates(density, variable):
        if (observation := _solved(part, value, variable)) is None:
            continue
        slope = observation.diff(U) - observation.diff(W)
        in_pivot = density.xreplace({variable: observation}) + log(slope**2) / 2
        in_pivot += log(2 if observation.has(_SIDE) else 1)
        found = {monomial: factored(c) for monomial, c in _terms(in_pivot, ring).items() if monomial != 1}
        a = found.pop(log(U), S.Zero) + 1
        b = found.pop(log(W), S.Zero) + 1 if is_beta else None
        if found == ({} if is_beta else {U: -1}) and _is_whole(in_pivot, a, b, member):
            return Pivot(variable, observation, sympy.expand(a), b and sympy.expand(b), ring)
    return None


def _candidates(density: sympy.Expr, variable: sympy.Symbol) -> Iterator[tuple[sympy.Expr, sympy.Expr, bool]]:
    """A part of the formula, its value in the pivot, and whether that is a beta variable."""
    for term in sympy.Add.make_args(density):
        if not isinstance(term.as_independent(variable, as_Add=False)[1], log):
            yield -term, U, False
    for total in sympy.ordered(arguments_of(logarithm)[0] for logarithm in density.atoms(log)):
        constant, varying = total.as_independent(variable, as_Add=True)
        if constant != 0 and varying != 0:
            is_difference = (varying / constant).could_extract_minus_sign()
            yield (-varying / constant, U, True) if is_difference else (varying / constant, U / W, True)


def _solved(part: sympy.Expr, value: sympy.Expr, variable: sympy.Symbol) -> sympy.Expr | None:
    """Undo one operation after another, where the variable stands only once."""
    while part != variable:
        inner = [each for each in arguments_of(part) if each.has(variable)]
        if len(inner) != 1:
            return None
        if part.is_Add or part.is_Mul:
            rest = part.func(*(each for each in part.args if each != inner[0]))
            value = value - rest if part.is_Add else value / rest
        elif isinstance(part, sympy.Pow) and inner[0] == part.base:
            is_even = part.exp.is_even and not part.base.is_nonnegative
            value = _plain(value ** (1 / part.exp)) * (_SIDE if is_even else 1)
        elif isinstance(part, sympy.Pow):
            value = log(value) / log(part.base)
        elif part.func in _INVERSES:
            value = _INVERSES[part.func](value)
        else:
            return None
        part = inner[0]
    return _plain(value)


_INVERSES: dict[object, Callable[[sympy.Expr], sympy.Expr]] = {
    exp: log,
    log: exp,
    sympy.Abs: lambda v: _SIDE * v,
}


def _is_whole(in_pivot: sympy.Expr, a: sympy.Expr, b: sympy.Expr | None, member: Values) -> bool:
    """Whether the constant is the gamma or beta density's too, as it is not if the family is truncated."""
    if b is None:
        standard = (a - 1) * log(U) - U - loggamma(a)
    else:
        standard = (a - 1) * log(U) + (b - 1) * log(W) + loggamma(a + b) - loggamma(a) - loggamma(b)
    gap = in_pivot - standard
    point = {**member, U: sympy.Rational(1, 3), W: sympy.Rational(2, 3), _SIDE: S.One}
    value = gap.xreplace({symbol: number.evalf(30) for symbol, number in point.items()}).evalf()
    return bool(value.is_finite and abs(value) < 1e-12)


def _terms(function: sympy.Expr, ring: Ring) -> Terms:
    found = Span([U, W, *_SIDE.free_symbols]).terms(_plain(function))
    return {monomial: ring(c) for monomial, c in found.items()}


def _plain(node: sympy.Expr) -> sympy.Expr:
    """Take u and w out of logarithms, exponentials and powers, wherever they are factors there."""
    if node.is_Atom or not node.has(U, W):
        return node
    first, *others = map(_plain, arguments_of(node))
    if isinstance(node, exp):
        terms = sympy.Add.make_args(sympy.expand_mul(first))
        return sympy.Mul(*map(_exponential, terms))
    if isinstance(node, log):
        return expand_logarithms(log(_product(first)))
    if isinstance(node, sympy.Pow) and others[0].has(U, W):
        return _plain(exp(others[0] * log(first)))
    if isinstance(node, sympy.Pow) and not (others[0].is_Integer and others[0] > 0):
        return sympy.expand_power_base(_product(first) ** others[0])
    if isinstance(node, sympy.Abs | sympy.sign):
        return node.func(_product(first))
    return node.func(first, *others)


def _exponential(term: sympy.Expr) -> sympy.Expr:
    power, rest = term.as_independent(U, W, as_Add=False)
    return arguments_of(rest)[0] ** power if isinstance(rest, log) else exp(term)


def _product(value: sympy.Expr) -> sympy.Expr:
    """In factors, with 1 - u as w."""
    if not value.has(sympy.Add):
        return value
    return factored(Ring()(value.xreplace({W: 1 - U}))).xreplace({U - 1: -W, 1 - U: W})
