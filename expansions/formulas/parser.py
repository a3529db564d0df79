"""From formula text to a sympy expression, without running the text as code.

The text becomes tokens (`tokens`, `brackets`, `names`), each name is found to be a function or a symbol
(`scope`), and the `grammar` builds the expression through guarded operations (`arithmetic`, `calls`).
"""

import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, TypeAlias, TypeVar

import sympy as sp

from expansions.formulas.calls import Functions
from expansions.formulas.grammar import Grammar
from expansions.formulas.scope import Scope
from expansions.limits import MAX_FORMULA_LENGTH

FormulaLike: TypeAlias = str | sp.Expr | Fraction | Decimal | float
"""A formula or a number, as a user may give it."""

Ends: TypeAlias = tuple[FormulaLike | None, FormulaLike | None]

_Node = TypeVar("_Node", bound=sp.Basic)


class Reading(NamedTuple):
    """A formula, and notes on the conventions that it was read with."""

    expression: sp.Expr
    notes: tuple[str, ...]


class Names(NamedTuple):
    """The names in a formula that are symbols; and the functions, with any other name before a bracket."""

    symbols: set[str]
    called: set[str]


def parse(text: str, *, functions: Functions | None = None) -> sp.Expr:
    r"""Read a formula, in plain text or in LaTeX. The text is never run as code.

    Parameters
    ----------
    text : str
        The formula. See docs/formulas.md.
    functions : dict, optional
        More functions of one argument, by name, as in ``{"g": sympy.Function("g")}``.

    Returns
    -------
    sympy.Expr
        The formula, exact, in symbols that have no assumptions.

    Raises
    ------
    ValueError
        For a mistake or an ambiguity. The message points at it.

    Notes
    -----
    ``^`` and ``**`` are powers, decimals are exact, and factors may stand side by side. ``E`` is the mean;
    ``Var``, ``SD``, ``Cov``, ``Cor``, ``Skew``, ``Kurt`` and ``P`` are written out in it, with the divisor n.
    ``pi`` and ``EulerGamma`` are constants; any other name without a bracket after it is a plain symbol.

    Examples
    --------
    >>> parse("0.5 * E(lambda^2) / N")
    E(lambda**2)/(2*N)
    >>> parse(r"\frac{\lambda_3}{6} x(x^2 + 3)")
    lambda3*x*(x**2 + 3)/6
    >>> parse("f(h)^2 / f(2h)", functions={"f": sp.Function("f")})
    f(h)**2/f(2*h)
    """
    if functions and not (isinstance(functions, Mapping) and all(map(callable, functions.values()))):
        raise TypeError(
            f"functions must be a dict such as {{'g': sympy.Function('g')}}, not {functions!r:.60}"
        )
    return read(text, functions=functions).expression


def read(
    text: str, *, functions: Functions | None = None, symbols: Iterable[str] = (), claim: bool = False
) -> Reading:
    """Read a formula as `parse` does, with notes. The names in ``symbols`` are known to be symbols.

    A ``claim`` may be an equation, whose left side is passed over, and may end in dots.

    >>> read("var(X)").expression
    -E(X)**2 + E(X**2)
    """
    if not isinstance(text, str):
        raise TypeError(f"a formula to parse must be text, not {type(text).__name__}")
    if len(text) > MAX_FORMULA_LENGTH:
        raise ValueError(f"the formula has {len(text):,} characters; the limit is {MAX_FORMULA_LENGTH:,}")
    if not text.strip():
        raise ValueError("the formula is empty; write one such as E(X)/E(Y)")
    parser = Grammar(text, functions or {}, symbols)
    expression = parser.claim() if claim else parser.formula()
    return Reading(expression, tuple(dict.fromkeys(filter(None, parser.notes))))


def names_in(text: str) -> Names:
    r"""The names in a formula, which need not be well formed.

    >>> names_in(r"\bar X + 1")
    Names(symbols={'X'}, called={'E'})
    """
    scope = Scope(text[:MAX_FORMULA_LENGTH], {}, ())
    names = {i: (token.text, scope.called(i)) for i, token in enumerate(scope.tokens) if token.kind == "name"}
    called = {function or name for i, (name, function) in names.items() if function or scope.opens(i + 1)}
    means = {"E" for token in scope.tokens if token.kind == "command" and token.text in ("bar", "sum")}
    return Names({name for name, function in names.values() if not function} & scope.alone, called | means)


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
