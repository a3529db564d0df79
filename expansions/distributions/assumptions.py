"""What a distribution implies about the signs of its symbolic parameters."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

import sympy

from expansions.algebra.expressions import split_powers
from expansions.algebra.ring import evident_sign


class Assumptions:
    """A rate is positive, and so is 1 - rho**2 under a root, whether or not the user has said so.

    `positive` holds such quantities, and `bounds` what others must exceed for the moments to exist.

    >>> from sympy.stats import Bernoulli
    >>> p = sympy.Symbol("p")
    >>> known = Assumptions([Bernoulli("X", p)])
    >>> known.sign(known.apply(p - 1))
    -1
    """

    def __init__(self, values: Iterable[sympy.Expr]) -> None:
        parts = [part for value in values for part in sympy.preorder_traversal(value)]
        distributions = [part for part in parts if hasattr(part, "check")]
        symbols = {part for part in parts if isinstance(part, sympy.Symbol)}
        # A multinomial's own check takes its probabilities as one matrix.
        matrices = (d.args[1] for d in distributions if type(d).__name__ == "MultinomialDistribution")
        chances = {p for matrix in matrices for p in sympy.Matrix(matrix).flat()}
        self._assumed: dict[sympy.Symbol, sympy.Symbol] = {}
        for symbol in (symbol for symbol in symbols if symbol.is_positive is None):
            positive = symbol in chances or any(_confines(d, symbol, 0, -1) for d in distributions)
            known = {"positive": True} if positive else {"real": True}
            self._assumed[symbol] = sympy.Symbol(symbol.name, **(symbol.assumptions0 | known))
        self._probabilities = {
            self.apply(s)
            for s in symbols
            for d in distributions
            if s in chances or (_confines(d, s, 0, -1) and _confines(d, s, 1, 1))
        }
        radicands = (p.base for p in parts if isinstance(p, sympy.Pow) and (p.exp - sympy.S.Half).is_Integer)
        self.positive = [self.apply(value) for value in (*radicands, *_widths(distributions))]
        self.bounds: dict[sympy.Expr, sympy.Expr] = {}
        self._known_sign = cache(self._sign)

    def apply(self, value: sympy.Expr) -> sympy.Expr:
        """The same, in symbols that know their signs."""
        return value.xreplace(self._assumed)

    def restore(self, value: sympy.Expr) -> sympy.Expr:
        """The same, in the user's own symbols."""
        return value.xreplace({assumed: symbol for symbol, assumed in self._assumed.items()})

    def require(self, positive: sympy.Expr) -> None:
        """Note a quantity that must be positive for a moment to exist."""
        constant, rest = positive.as_coeff_Add()
        size, rest = rest.as_content_primitive()
        if -constant / size > self.bounds.get(rest, -sympy.oo):
            self.bounds[rest] = -constant / size
            self._known_sign.cache_clear()

    def conditions(self) -> list[sympy.Expr]:
        """Everything that is known to be positive."""
        symbols = (symbol for symbol in self._assumed.values() if symbol.is_positive)
        gaps = (rest - low for rest, low in self.bounds.items())
        return [*symbols, *self.positive, *gaps, *(1 - p for p in self._probabilities)]

    def sign(self, value: sympy.Expr) -> int:
        """1 or -1 where the sign is the same for all the parameters' values; otherwise 0."""
        return self._known_sign(value)

    def _sign(self, value: sympy.Expr) -> int:
        if found := self._sign_on_domain(value):
            return found
        for positive in self.positive:
            if found := self._sign_on_domain(sympy.factor(positive / value)):
                return found
        return 0

    def _sign_on_domain(self, value: sympy.Expr) -> int:
        """Write each bounded quantity in one that runs over the positive numbers, where sympy sees signs."""
        if found := evident_sign(value):
            return found
        free = cache(lambda _: sympy.Dummy(positive=True))
        images = {p: 1 / (1 + free(p)) for p in self._probabilities}
        images |= {s: low + free(s) for s, low in self.bounds.items() if s.is_Symbol and s not in images}
        for power in value.atoms(sympy.exp):
            (base, count), *others = split_powers(power)
            if not others and sympy.log(base).is_positive:
                images[power] = (1 + free(base)) ** sympy.Rational(count)
        value = sympy.factor(value.xreplace(images))
        return 1 if value.is_nonnegative else -1 if value.is_nonpositive else 0


def _confines(distribution: Any, symbol: sympy.Symbol, bound: int, side: int) -> bool:
    """Whether the distribution's own check keeps a parameter from passing a bound on one side."""

    def accepts(value: sympy.Expr) -> bool:
        try:
            distribution.check(*(value if a == symbol else a for a in distribution.args))
        except ValueError:
            return False
        return True

    steps = [sympy.Integer(10) ** k for k in (-30, 0, 30)]
    return (
        symbol in distribution.args
        and not any(accepts(bound + side * step) for step in steps)
        and any(accepts(bound - side * step) for step in steps)
    )


def _widths(distributions: Iterable[Any]) -> Iterator[sympy.Expr]:
    for distribution in distributions:
        if hasattr(distribution, "pdf") and isinstance(getattr(distribution, "set", None), sympy.Interval):
            width = distribution.set.end - distribution.set.start
            if width.free_symbols and not width.has(sympy.oo):
                yield width
