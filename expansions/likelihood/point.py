"""Putting values into a family's formulas: exactly where that is short, and otherwise to many digits."""

from functools import cached_property
from math import log10

import sympy

from expansions.algebra.traversal import NOT_FINITE, arguments_of
from expansions.likelihood.evaluation import Values, described, expectations_at
from expansions.likelihood.moments import Factors, ScoreMoments
from expansions.likelihood.regularity import DIVERGENT, quadrature_loss

_DIGITS = 12  # at most, of a result that is not exact
_WORKING_DIGITS = 120  # of a special function's value; at a gamma shape of 1e9, half of them cancel
_LARGEST_EXACT = 100  # past this argument, sympy would write a polygamma function as a very long fraction
_LARGEST_EXPONENT = 5_000  # of ten, in a value that is rounded
_LEAST_ACCURACY = 1e-4
_MOST_CONSTANTS = 3  # such as pi and EulerGamma, in an information that is kept exact
_GROWING = (sympy.Pow, sympy.gamma, sympy.loggamma, sympy.polygamma, sympy.zeta)


class NoValueError(Exception):
    """A closed form does not hold at these values."""


class Point:
    """The `values` of some of a family's signed symbols. In `every`, the others stand for themselves.

    `error` is the relative error of the worst value that was found numerically, and `bounds` has what some
    quantities must exceed for the moments to exist.

    >>> from expansions.likelihood.reading import read_model
    >>> family = ScoreMoments(read_model("gamma"))
    >>> shape = family.parameters[0]
    >>> Point(family, {shape: sympy.S.One}).valued(sympy.polygamma(1, shape))
    pi**2/6
    """

    def __init__(self, family: ScoreMoments, values: Values) -> None:
        self.family, self.values = family, values
        self.every = {s: values.get(s, s) for s in map(family.model.signed, family.model.range_of)}
        self.numbers = {symbol: value for symbol, value in self.every.items() if value.is_number}
        self.is_complete = len(self.numbers) == len(self.every)
        self.error = 0.0
        self.bounds: dict[sympy.Expr, sympy.Expr] = {}

    def __str__(self) -> str:
        return described(self.numbers) or "these values"

    @property
    def digits(self) -> int:
        """Those of a result that is not exact."""
        return min(_DIGITS, int(-log10(self.error)))

    def power(self, base: sympy.Expr, exponent: sympy.Rational) -> sympy.Expr:
        """The value of a generator of the family's ring."""
        if base in self.family.conditions:
            positive = self.family.conditions[base].xreplace(self.values)
            if positive.is_positive is False:
                raise NoValueError
            if not positive.is_positive:
                constant, rest = positive.as_coeff_Add()
                self.bounds[rest] = max(-constant, self.bounds.get(rest, -constant))
            return sympy.S.One
        value = self.valued(base) ** exponent
        if value.has(*NOT_FINITE):
            raise NoValueError
        return value if value.is_Rational or not self._in_decimals else self._rounded(value)

    def valued(self, node: sympy.Expr) -> sympy.Expr:
        """A formula in the signed symbols, at the values."""
        if isinstance(node, sympy.Symbol) and node in self.family.standing and self.is_complete:
            return self.by_quadrature(self.family.standing[node])
        if not node.args:
            return node.xreplace(self.values)
        *others, last = parts = list(map(self.valued, arguments_of(node)))
        is_new = all(part.is_number for part in parts) and not node.args[-1].is_number
        if isinstance(node, _GROWING) and is_new and abs(last) > _LARGEST_EXACT:
            return self._rounded(node.func(*others, last.evalf(_WORKING_DIGITS)))
        return node.func(*parts)

    def by_quadrature(self, factors: Factors) -> sympy.Expr:
        """A moment, where every symbol has a number."""
        value, error = expectations_at(self.family.model, self.family.quantities.functions, self.every)(
            factors
        )
        least, growth = self._loss
        if error > DIVERGENT and least < _LEAST_ACCURACY:
            raise self.family.missing(factors, f" at {self}")
        if not max(error, least) * growth < _LEAST_ACCURACY:
            raise ValueError(
                f"quadrature cannot give the expectations accurately at {self}: the density is too steep at "
                "an end, or the information too nearly singular; choose less extreme values"
            )
        self.error = max(self.error, max(error, least) * growth)
        return sympy.Rational(value)

    @cached_property
    def _loss(self) -> tuple[float, float]:
        return quadrature_loss(self.family.model, self.every)

    @cached_property
    def _in_decimals(self) -> bool:
        """Results are kept exact where they are in a few familiar constants."""
        family = self.family
        if not (self.is_complete and family.has_closed_form):
            return self.is_complete
        bases = {base for row in family.information for entry in row for base, _ in entry.generators.values()}
        values = sympy.Tuple(*map(self.valued, bases - family.conditions.keys()))
        is_long = len(values.atoms(sympy.NumberSymbol, sympy.Function)) > _MOST_CONSTANTS
        return bool(self.error) or is_long or values.has(sympy.polygamma, sympy.gamma)

    def _rounded(self, value: sympy.Expr) -> sympy.Expr:
        number = value.evalf(_WORKING_DIGITS if self.family.has_closed_form else 2 * _DIGITS)
        if number.is_Float and abs(sympy.log(abs(number), 10).evalf()) > _LARGEST_EXPONENT:
            raise ValueError(f"at {self} a term has over {_LARGEST_EXPONENT:,} digits; choose other units")
        self.error = max(self.error, 10.0**-_DIGITS)
        return sympy.Rational(number)
