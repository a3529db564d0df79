"""Names for long polynomials, so that their products are never multiplied out."""

from fractions import Fraction
from math import prod

import sympy

from expansions.algebra.expressions import Power
from expansions.algebra.ring import Polynomial, Ring
from expansions.limits import MAX_NESTED_WORK


class Abbreviations:
    """Each name is a generator of the ring. Written out, a result holds its definitions as nested factors.

    >>> ring, (a, b) = Ring(), sympy.symbols("a b")
    >>> names = Abbreviations(ring)
    >>> total = names.name(ring(a + b))
    >>> cubic = total**3 + total * a + total
    >>> names.written_out(cubic), names.size(cubic)
    ((a + 1)*(a + b) + (a + b)**3, 7)
    """

    def __init__(self, ring: Ring) -> None:
        self.ring, self._work = ring, 0
        self._names: dict[sympy.Expr, sympy.Dummy] = {}
        self._definitions: dict[sympy.Expr, sympy.Expr] = {}
        self._sizes: dict[sympy.Expr, int] = {}

    def __bool__(self) -> bool:
        return bool(self._names)

    def name(self, polynomial: Polynomial) -> Polynomial:
        """One term that stands for the polynomial. Names that all its terms share stay outside it."""
        if len(polynomial) < 2:
            return polynomial
        self._work += len(polynomial) * self.ring.context.nvars()
        if self._work > MAX_NESTED_WORK:
            raise ValueError(
                "the nested terms have grown past the limit; lower the order, or use fewer symbols, as by "
                "first putting in a distribution"
            )
        content = Polynomial(self.ring, polynomial.raw.term_content())
        degrees = content.raw.degrees()
        shared = (self.ring.generator(i) ** int(degrees[i]) for i, _, _ in self._named(content))
        common = prod(shared, start=self.ring.one)
        rest = polynomial / common
        definition = self.written_out(rest)
        if definition.is_number:
            return polynomial
        if definition not in self._names:
            name = self._names[definition] = sympy.Dummy()
            self._definitions[name], self._sizes[name] = definition, self.size(rest)
        return common * self.ring(self._names[definition])

    def written_out(self, polynomial: Polynomial) -> sympy.Expr:
        """The sympy expression, with each name's definition in its place."""
        groups, rest = self._grouped(polynomial)
        parts = (
            self._definitions[name] ** sympy.Rational(k) * self.written_out(c) for (name, k), c in groups
        )
        return sympy.Add(rest.to_sympy(), *parts)

    def size(self, polynomial: Polynomial) -> int:
        """The number of terms that writing it out would show."""
        groups, rest = self._grouped(polynomial)
        return len(rest) + sum(self._sizes[name] + self.size(c) for (name, _), c in groups)

    def _grouped(self, polynomial: Polynomial) -> tuple[list[tuple[Power, Polynomial]], Polynomial]:
        """Each power of a name with its coefficient, and the rest. Long names go outside, to appear least."""
        groups = []
        for index, name, unit in sorted(self._named(polynomial), key=lambda item: -self._sizes[item[1]]):
            polynomial, *higher = polynomial.split(index) or [polynomial]
            groups += [((name, k * unit), c) for k, c in enumerate(higher, 1) if c]
        return groups, polynomial

    def _named(self, polynomial: Polynomial) -> list[tuple[int, sympy.Expr, Fraction]]:
        return [(i, base, unit) for i, (base, unit) in polynomial.generators.items() if base in self._sizes]
