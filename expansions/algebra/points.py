"""Points at which to compare two formulas: a few that are easy to read, then many of all sizes and signs."""

import random
from collections.abc import Hashable, Sequence

import sympy as sp

_EASY = 6  # points in small positive numbers
_SCALES = (1, 1, 10, sp.Rational(1, 100), 1000)
_TRIES = 20  # to meet a symbol's assumptions


class Point:
    """The point of this number, which is the same in every run. Each value is drawn when first needed.

    `edges` pairs variables with values at which a formula jumps. Every second sample has one on or beside it.

    >>> Point(0, set(), []).value(sp.Symbol("n", positive=True))
    10
    """

    def __init__(
        self,
        number: int,
        variables: set[sp.Symbol],
        landmarks: Sequence[sp.Rational],
        edges: Sequence[tuple[sp.Symbol, sp.Expr]] = (),
    ) -> None:
        self.number, self.variables, self.landmarks, self.edges = number, variables, landmarks, edges
        self.size = 3 + number if number < _EASY else 8 + number % 12  # of the sample that E averages over
        self.values: dict[sp.Expr, sp.Basic] = {}
        self._functions: dict[Hashable, sp.Expr] = {}

    def value(self, symbol: sp.Symbol) -> sp.Basic:
        """A number; or a sample, for a variable that is averaged."""
        if symbol not in self.values:
            rng = random.Random(f"{self.number} {symbol.name}")
            if symbol in self.variables:
                sample = [self._draw(symbol, rng) for _ in range(self.size)]
                if self.number % 2 and (own := [edge for each, edge in self.edges if each == symbol]):
                    sample[0] = rng.choice(own) + sp.Rational(rng.randint(-1, 1), 10**12)
                self.values[symbol] = sp.Tuple(*sample)
            elif symbol.name == "n" and symbol.is_positive and (self.variables or self.number < _EASY):
                self.values[symbol] = sp.Integer(self.size if self.variables else 10 * (self.number + 1))
            else:
                value = self._draw(symbol, rng)
                is_small_size = symbol.name == "n" and symbol.is_positive and value.is_Rational and value < 10
                self.values[symbol] = sp.ceiling(value) if is_small_size else value
        return self.values[symbol]

    def function_value(self, call: sp.Expr, place: Hashable) -> sp.Expr:
        """The value of an unknown function, which depends only on the `place`."""
        if place not in self._functions:
            like = sp.Symbol(
                "f", positive=call.is_positive, negative=call.is_negative, integer=call.is_integer
            )
            self._functions[place] = self._draw(like, random.Random(f"{self.number} {place}"))
        self.values[call] = self._functions[place]
        return self._functions[place]

    def _draw(self, symbol: sp.Symbol, rng: random.Random) -> sp.Expr:
        for attempt in range(_TRIES):
            value = self._candidate(symbol.name.startswith("rho"), rng)
            value = sp.ceiling(value) if symbol.is_integer else value
            value = -value if attempt % 2 else value
            if all(getattr(value, f"is_{fact}") is truth for fact, truth in symbol.assumptions0.items()):
                return value
        return sp.nan

    def _candidate(self, is_correlation: bool, rng: random.Random) -> sp.Rational:
        if self.number < _EASY:
            whole = sp.Integer(rng.randint(1, 4 + self.number))
            return whole / 10 if is_correlation or self.number == _EASY - 1 else whole
        value = sp.Rational(rng.randint(1, 9_999), 10_000)
        if self.number % 4 and not is_correlation:
            value *= 3 * rng.choice(self.landmarks if self.landmarks and rng.random() < 0.3 else _SCALES)
        return value if self.number % 3 == 0 else value * rng.choice((1, -1))
