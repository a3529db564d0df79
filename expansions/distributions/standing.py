"""Expectations that are left standing, each under a short symbol; and the raw moments that they give."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

import sympy

from expansions.algebra.indices import Index
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.span import Span
from expansions.distributions.distribution import Distribution, GivenMoments
from expansions.distributions.parameters import Parameter


@dataclass(frozen=True, repr=False)
class Standing(Parameter):
    """A line of a legend for the "expectation" `of` one function, or for a "root".

    A mean that stands inside another is a root too, and is `of` its function.

    >>> Standing(sympy.Symbol("nu1"), "expectation", (sympy.log(sympy.Symbol("X")),), (1,))
    nu1: E(log(X))
    """

    @property
    def meaning(self) -> str:
        if not self.of:
            return "true root"
        return f"E({self.of[0].replace(_is_derivative, _with_primes)})"


def _is_derivative(node: sympy.Basic) -> bool:
    return (
        isinstance(node, sympy.Subs)
        and isinstance(node.expr, sympy.Derivative)
        and len(node.expr.expr.args) == 1
    )


def _with_primes(node: sympy.Subs) -> sympy.Expr:
    return sympy.Function(node.expr.expr.func.__name__ + "'" * node.expr.derivative_count)(*node.point)


class StandingExpectations(GivenMoments):
    """Any distribution of the `variables`. The expectations are nu1, nu2, ..., in the order first asked for.

    One that is a linear combination of earlier ones, or of those that are `known`, gets no symbol.
    `values` has some of the symbols' values by name; the names in `taken` are avoided.

    >>> X, m = sympy.symbols("X m")
    >>> law = StandingExpectations([X], {X - m: 0}, Ring())
    >>> law.expectation((X - m) ** 2), law.expectation(X**2), law.parameters
    (nu1, m**2 + nu1, [nu1: E((X - m)**2)])
    """

    def __init__(
        self,
        variables: Iterable[sympy.Symbol],
        known: Mapping[sympy.Expr, sympy.Expr],
        ring: Ring,
        values: Mapping[str, sympy.Expr] | None = None,
        taken: Iterable[str] = (),
    ) -> None:
        super().__init__((), {}, ring)
        self.parameters: list[Parameter] = []
        self._span, self._values = Span(variables), values or {}
        stems = {name.rstrip("_0123456789") for name in taken if name[-1].isdigit()}
        self._letter = next(letter for k in count(1) if (letter := "nu" * k) not in stems)
        for function, value in known.items():
            if function in self._span.coordinates(function):
                self._table[function] = sympy.sympify(value, strict=True)

    def expectation(self, function: sympy.Expr) -> sympy.Expr:
        factor, varying = function.as_independent(*self._span.variables, as_Add=False)
        coordinates = self._span.coordinates(varying)
        for new in coordinates.keys() - self._table.keys():
            symbol = sympy.Symbol(f"{self._letter}{len(self.parameters) + 1}", real=True)
            self.parameters.append(Standing(symbol, "expectation", (new,), (1,)))
            self._table[new] = self._values.get(symbol.name, symbol)
        return factor * sympy.Add(*(c * self._table[member] for member, c in coordinates.items()))

    def value_of(self, parameter: Parameter) -> sympy.Expr:
        return self._values.get(parameter.symbol.name, parameter.symbol)

    def shorten(self, value: Polynomial) -> Polynomial:
        return value


class RawMoments(Distribution):
    """Quantities that are neither centred nor scaled, with the `expectation` of each product from a `law`.

    >>> X = sympy.Symbol("X")
    >>> law = GivenMoments([], {X**3: 6}, Ring())
    >>> RawMoments([X], law, lambda powers: law.expectation(X ** powers[0])).moment((3,))
    6
    """

    def __init__(
        self, quantities: Sequence[sympy.Expr], law: Distribution, expectation: Callable[[Index], sympy.Expr]
    ) -> None:
        super().__init__(quantities, law.ring)
        self._law, self._expectation = law, expectation
        self.means, self.scales = [law.ring.zero] * len(quantities), [law.ring.one] * len(quantities)

    def _moment(self, powers: Index) -> Polynomial:
        return self.ring(self._expectation(powers)) if any(powers) else self.ring.one

    def value_of(self, parameter: Parameter) -> sympy.Expr:
        return self._law.value_of(parameter)

    def shorten(self, value: Polynomial) -> Polynomial:
        return self._law.shorten(value)
