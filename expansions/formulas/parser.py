"""From formula text to a sympy expression, without running the text as code.

sum      = product {("+" | "-") product}
product  = signed {("*" | "/") signed | power}      (a bare power only straight after a number: 2h)
signed   = {"+" | "-"} power
power    = atom ["^" signed]
atom     = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
"""

import numbers
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, TypeAlias, TypeVar, TypeVarTuple

import sympy as sp

from expansions.algebra.expressions import merging_roots
from expansions.formulas import arithmetic, calls
from expansions.formulas.calls import Functions
from expansions.formulas.events import Indicator
from expansions.formulas.tokens import Token, error_at, tokenize
from expansions.limits import MAX_FORMULA_LENGTH, MAX_NESTING

FormulaLike: TypeAlias = str | sp.Expr | Fraction | Decimal | float
"""A formula or a number, as a user may give it."""

Ends: TypeAlias = tuple[FormulaLike | None, FormulaLike | None]

_Operands = TypeVarTuple("_Operands")
_Result = TypeVar("_Result")
_Node = TypeVar("_Node", bound=sp.Basic)
_CONSTANTS = {"pi": sp.pi, "\N{GREEK SMALL LETTER PI}": sp.pi, "EulerGamma": sp.EulerGamma}
_RELATIONS = {"<": sp.Lt, "<=": sp.Le, "≤": sp.Le, ">": sp.Gt, ">=": sp.Ge, "≥": sp.Ge}
_RELATIONS |= {"=": sp.Eq, "==": sp.Eq, "!=": sp.Ne, "≠": sp.Ne}


class Reading(NamedTuple):
    """A formula, and notes on the conventions that it was read with."""

    expression: sp.Expr
    notes: tuple[str, ...]


def parse(text: str, *, functions: Functions | None = None) -> sp.Expr:
    """Read a formula made of arithmetic, known functions and ``E(...)``. The text is never run as code.

    ``^`` and ``**`` are powers, decimals are exact, and ``2h`` is ``2*h``. ``pi`` and ``EulerGamma`` are
    constants; any other name without a bracket after it is a plain symbol. ``functions`` allows more
    functions, by name. A mistake raises a ValueError that points at it.

    >>> parse("0.5 * E(lambda^2) / N")
    E(lambda**2)/(2*N)
    >>> parse("f(h)^2 / f(2h)", functions={"f": sp.Function("f")})
    f(h)**2/f(2*h)
    """
    return read(text, functions=functions).expression


def read(text: str, *, functions: Functions | None = None, symbols: Iterable[str] = ()) -> Reading:
    """Read a formula as `parse` does, with notes. The names in ``symbols`` are known to be symbols.

    >>> read("var(X)").expression
    -E(X)**2 + E(X**2)
    """
    if not isinstance(text, str):
        raise TypeError(f"a formula to parse must be text, not {type(text).__name__}")
    if len(text) > MAX_FORMULA_LENGTH:
        raise ValueError(f"the formula has {len(text):,} characters; the limit is {MAX_FORMULA_LENGTH:,}")
    if not text.strip():
        raise ValueError("the formula is empty; write one such as E(X)/E(Y)")
    parser = _Parser(text, functions or {})
    return Reading(parser.formula(), tuple(dict.fromkeys(filter(None, parser.notes))))


def as_expression(value: object, *, functions: Functions | None = None, name: str = "formula") -> sp.Expr:
    """Take text, a number or a sympy expression as an exact expression; errors call it ``name``.

    A float is taken as the decimal that it prints as. A sympy expression keeps its own symbols.

    >>> as_expression("x/4"), as_expression(0.1), as_expression(0.5 * sp.Symbol("x"))
    (x/4, 1/10, x/2)
    """
    if isinstance(value, str):
        return parse(value, functions=functions)
    if isinstance(value, sp.Poly):
        value = value.as_expr()
    if isinstance(value, sp.Expr) and not value.is_Matrix:
        if value is sp.nan:
            raise ValueError(f"{name} has no finite value: it is nan")
        return value.xreplace({part: _decimal(part) for part in value.atoms(sp.Float)})
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise TypeError(f"{name} must be text, a number or a sympy expression, not {type(value).__name__}")
    if isinstance(value, numbers.Rational):
        return sp.Rational(int(value.numerator), int(value.denominator))
    if not Decimal(str(value)).is_finite():
        raise ValueError(f"{name} must be finite, not {value}")
    return parse(str(value))


def as_ends(ends: Ends, *, name: str) -> tuple[sp.Expr, sp.Expr]:
    """The ends of an interval, where None is an infinite one.

    >>> as_ends((0.5, None), name="support")
    (1/2, oo)
    """
    low, high = (
        infinity if end is None or end == infinity else as_expression(end, name=name)
        for end, infinity in zip(ends, (-sp.oo, sp.oo), strict=True)
    )
    return low, high


def plain(expression: _Node) -> _Node:
    """The expression in symbols without assumptions, so that symbols of one name are one symbol.

    >>> plain(sp.Symbol("a", positive=True) - sp.Symbol("a"))
    0
    """
    return expression.xreplace({symbol: sp.Symbol(symbol.name) for symbol in expression.atoms(sp.Symbol)})


def _decimal(value: sp.Float) -> sp.Expr:
    return parse(repr(float(value)) if sp.Float(float(value)) == value else str(value))


class _Parser:
    """Recursive descent, with a method for each rule of the grammar."""

    def __init__(self, text: str, functions: Functions) -> None:
        self.text = text
        self.functions = {**calls.FUNCTIONS, **functions}
        self.tokens = list(tokenize(text))
        self.position = 0
        self.depth = 0
        self.joins = False
        self.notes: list[str] = []

    def formula(self) -> sp.Expr:
        result = self.sum()
        if self.next.kind != "end":
            raise self.unexpected("an operator")
        return result

    def comparison(self) -> sp.Expr:
        """A sum; or the indicator of a condition, with any others that commas join to it."""
        joins, left, relations = self.joins, self.sum(), []
        while self.next.text in _RELATIONS:
            relation, right = _RELATIONS[self.take().text], self.sum()
            relations.append(relation(left, right))
            left = right
            if self.next.text == "," and joins:
                self.take()
                left = self.sum()
                if self.next.text not in _RELATIONS:
                    raise self.unexpected("a comparison such as <=")
        return Indicator(sp.And(*relations)) if relations else left

    def sum(self) -> sp.Expr:
        start, terms = self.next, [self.product()]
        while self.next.text in ("+", "-"):
            terms.append(self.product() if self.take().text == "+" else -self.product())
        return self.apply(start, arithmetic.total, terms)

    def product(self) -> sp.Expr:
        start, factors, divided = self.next, [self.signed()], False
        while self.next.text in ("*", "/") or self.follows_coefficient():
            if self.next.text in ("*", "/"):
                divided = self.take().text == "/"
            elif divided:
                raise self.error(self.next, "this can be read in two ways; write 1/(2*x) or (1/2)*x")
            place, factor = self.next, self.signed()
            factors.append(self.apply(place, arithmetic.power, factor, -sp.S.One) if divided else factor)
        return self.apply(start, arithmetic.product, factors)

    def signed(self) -> sp.Expr:
        negative = False
        while self.next.text in ("+", "-"):
            negative ^= self.take().text == "-"
        return -self.power() if negative else self.power()

    def power(self) -> sp.Expr:
        if self.depth > MAX_NESTING:
            raise self.error(self.next, f"the formula is nested more than {MAX_NESTING} deep, the limit")
        self.depth += 1
        result = self.atom()
        if self.next.text == "^":
            result = self.apply(self.take(), arithmetic.power, result, self.signed())
            if self.follows_coefficient():
                raise self.error(self.next, "this can be read in two ways; write x^(2*y) or x^2*y")
        self.depth -= 1
        return result

    def atom(self) -> sp.Expr:
        if self.next.kind not in ("number", "name") and self.next.text != "(":
            raise self.unexpected("a number, a name or '('")
        token = self.take()
        if token.kind == "number":
            return self.apply(token, arithmetic.number, token.text)
        if token.kind == "name":
            return self.call(token) if self.next.text == "(" else self.variable(token)
        inside = self.sum()
        self.close(token)
        return inside

    def variable(self, name: Token) -> sp.Expr:
        if name.text in ("E", "exp", "log", "ln", "sqrt"):
            raise self.error(name, f"{name.text} is a function; write {name.text}(...)")
        return _CONSTANTS.get(name.text, sp.Symbol(name.text))

    def call(self, name: Token) -> sp.Expr:
        name = name._replace(text=calls.spelling(name.text, self.functions))
        self.apply(name, calls.require_known, name.text, self.functions)
        self.notes.append(getattr(self.functions[name.text], "note", ""))
        self.joins = name.text in ("P", "Pr", "I", "Indicator")
        bracket, arguments = self.take(), [self.comparison()]
        while self.next.text == ",":
            self.take()
            arguments.append(self.comparison())
        self.close(bracket)
        return self.apply(name, calls.call, name.text, arguments, self.functions)

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def follows_coefficient(self) -> bool:
        """Whether a name or a bracket comes straight after a number, as in 2h (but not 0x10)."""
        last, following = self.tokens[self.position - 1], self.next
        touching = last.kind == "number" and last.start + len(last.text) == following.start
        return touching and last.text != "0" and (following.kind == "name" or following.text == "(")

    def close(self, bracket: Token) -> None:
        if self.next.kind == "end":
            raise self.error(bracket, "this bracket is never closed")
        if self.next.text != ")":
            raise self.unexpected("an operator or ')'")
        self.take()

    def apply(
        self, place: Token, operation: Callable[[*_Operands], _Result], *operands: *_Operands
    ) -> _Result:
        try:
            with merging_roots():
                return operation(*operands)
        except ValueError as refusal:
            raise self.error(place, str(refusal)) from None
        except OverflowError:
            raise self.error(place, arithmetic.TOO_LARGE) from None

    def unexpected(self, expected: str) -> ValueError:
        found = "the end of the formula" if self.next.kind == "end" else repr(self.next.text[:40])
        return self.error(self.next, f"expected {expected}, found {found}")

    def error(self, place: Token, message: str) -> ValueError:
        return error_at(self.text, place.start, message)
