"""Linear relations among functions of some variables, with coefficients that may hold any other symbols."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import compress

import sympy

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import factored, lowest_terms
from expansions.algebra.traversal import arguments_of

_Vector = dict[sympy.Expr, Polynomial]


class Span:
    """The linear combinations of a `basis`, which starts with 1 and grows as new functions are met.

    Functions are compared once multiplied out. A relation that this does not show only lengthens the basis.

    >>> X, b = sympy.symbols("X b")
    >>> span = Span([X])
    >>> span.coordinates(X - b), span.coordinates(b * X), span.basis
    ({X - b: 1}, {X - b: b, 1: b**2}, [1, X - b])
    """

    def __init__(self, variables: Iterable[sympy.Symbol], with_one: bool = True) -> None:
        self.variables, self._ring = frozenset(variables), Ring()
        self.basis: list[sympy.Expr] = []
        self._rows: list[tuple[sympy.Expr, _Vector, _Vector]] = []  # pivot, terms, and those in the basis
        self._known: dict[sympy.Expr, dict[sympy.Expr, sympy.Expr]] = {}
        self._product = cache(self._multiplied)
        if with_one:
            self.coordinates(sympy.S.One)

    def coordinates(self, function: sympy.Expr) -> dict[sympy.Expr, sympy.Expr]:
        """The coefficient of each member of the basis. A function outside the span joins the basis."""
        if function not in self._known:
            rest, found = self.terms(function), _Vector()
            for pivot, terms, origin in self._rows:
                if factor := rest.get(pivot):
                    rest, found = _combined(rest, terms, -factor), _combined(found, origin, factor)
            if rest:
                pivot = min(rest, key=lambda term: (len(rest[term].generators), len(rest[term])))
                inverse = self._ring(1 / factored(rest[pivot]))
                origin = _combined({function: inverse}, found, -inverse)
                self._rows.append((pivot, _combined({}, rest, inverse), origin))
                self.basis.append(function)
                found = {function: self._ring.one}
            self._known[function] = {member: c.to_sympy() for member, c in found.items()}
        return self._known[function]

    def terms(self, function: sympy.Expr) -> _Vector:
        """The function multiplied out: each factor that holds the variables, with its coefficient."""
        polynomial, generators = self._ring(function), self._ring.generators
        varies = [not base.free_symbols.isdisjoint(self.variables) for base, _ in generators]
        groups: dict[sympy.Expr, Polynomial] = defaultdict(lambda: self._ring.zero)
        for exponents, c in polynomial.raw.terms():
            present = list(compress(enumerate(exponents), exponents))
            own, other = (
                self._product(tuple(p for p in present if varies[p[0]] == v)) for v in (True, False)
            )
            groups[own] += self._ring(other) * c
        return _combined({}, groups, self._ring.one)

    def _multiplied(self, powers: tuple[tuple[int, int], ...]) -> sympy.Expr:
        factors = ((*self._ring.generators[i], int(k)) for i, k in powers)
        return sympy.Mul(*(base ** sympy.Rational(unit * k) for base, unit, k in factors))


def _combined(vector: _Vector, other: _Vector, factor: Polynomial) -> _Vector:
    """vector + factor * other, without the entries that cancel."""
    total = dict(vector)
    for key, c in other.items():
        value = c * factor + total.get(key, 0)
        is_plain = all(unit == 1 for _, unit in value.generators.values())
        total[key] = value if is_plain else lowest_terms(value)
    return {key: c for key, c in total.items() if c}


def tidied(function: sympy.Expr) -> sympy.Expr:
    """A function as a product of short factors. What is inside a call or a root is left as it was written.

    >>> X, m = sympy.symbols("X m")
    >>> tidied(X * sympy.exp(X - m) ** 2 - X * sympy.exp(X - m) ** 2 * m)
    X*(1 - m)*exp(2*X - 2*m)
    """
    names: dict[sympy.Expr, sympy.Dummy] = defaultdict(sympy.Dummy)

    def masked(node: sympy.Expr) -> sympy.Expr:
        if node.is_Add or node.is_Mul or (isinstance(node, sympy.Pow) and node.exp.is_Integer):
            return node.func(*map(masked, arguments_of(node)))
        return node if node.is_Atom else names[node]

    sign, factors = 1, []
    for factor in sympy.Mul.make_args(factored(Ring()(masked(function)))):
        base, power = factor.as_base_exp()
        if base.is_Add and base.as_coeff_Add()[0] < 0:  # 1 - p, rather than p - 1
            sign, base = sign * (-1) ** power, -base
        factors.append(base**power)
    product = sympy.Mul(sign, *factors).xreplace({name: node for node, name in names.items()})
    return min(product, function, key=sympy.count_ops)
