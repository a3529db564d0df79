"""A formula as text that `parse` reads back, or as LaTeX, with the highest power of x first."""

import re
from collections.abc import Iterable, Sequence

import sympy as sp
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

from expansions.algebra.traversal import arguments_of, is_larger

_LONGEST_SORTED = 60  # terms; sympy takes quadratic time to put a sum into its usual order
_LARGEST_SORTED = 10_000  # nodes of a whole formula, whose nested factors are slower still
_ESCAPES = {"\\": r"\backslash{}", "^": r"\wedge{}", "~": r"\sim{}", "<": "<", ">": ">"}
_ESCAPES |= {character: f"\\{character}" for character in "{}$%&#_"}

Row = Sequence[str | sp.Basic]  # words and formulas


def text(expression: sp.Basic) -> str:
    """Plain text.

    >>> x, n, a = sp.symbols("x n a")
    >>> text(a**2 * x + (a + 1) * x**3), text(a / n**2 + sp.E / n)
    ('x**3*(a + 1) + a**2*x', 'exp(1)/n + a/n**2')
    """
    return _Text(_settings(expression)).doprint(expression)


def latex(expression: sp.Basic) -> str:
    r"""LaTeX, for mathematics mode.

    >>> print(latex(sp.Symbol("mu_2_1") / 2))
    \frac{\mu_{2,1}}{2}
    """
    return _Latex(_settings(expression)).doprint(expression)


def words(sentence: str) -> str:
    r"""Text inside a LaTeX formula.

    >>> print(words("5% level"))
    \text{5}\%\text{ level}
    """
    pieces = filter(None, re.split(f"([{re.escape(''.join(_ESCAPES))}])", sentence))
    return "".join(_ESCAPES.get(piece, rf"\text{{{piece}}}") for piece in pieces)


def as_text(row: Row) -> str:
    """One line.

    >>> as_text(["p1 = ", sp.pi / 2])
    'p1 = pi/2'
    """
    return "".join(piece if isinstance(piece, str) else text(piece) for piece in row)


def as_latex_rows(rows: Iterable[Row]) -> str:
    r"""The body of an aligned environment.

    >>> print(as_latex_rows([["area ", sp.pi]]))
    & \text{area }\pi
    """
    lines = ("".join(words(p) if isinstance(p, str) else latex(p) for p in row) for row in rows)
    return " \\\\\n".join(f"& {line}" for line in lines)


def _settings(expression: sp.Basic) -> dict[str, str]:
    return {"order": "none"} if is_larger(expression, _LARGEST_SORTED) else {}


class _ByPowers:
    order: str | None

    def _as_ordered_terms(self, total: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        as_it_stands = self.order == "none" or len(total.args) > _LONGEST_SORTED
        terms = arguments_of(total) if as_it_stands else total.as_ordered_terms()
        return sorted(terms, key=lambda term: (-_power(term, "n"), -_power(term, "x")))


class _Text(_ByPowers, StrPrinter):
    def _print_Exp1(self, _: sp.Expr) -> str:
        return "exp(1)"  # E is the mean


class _Latex(_ByPowers, LatexPrinter):
    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        if "__" in symbol.name or symbol.name.endswith("_"):  # sympy would make a superscript, or lose it
            return r"\mathit{" + symbol.name.replace("_", r"\_") + "}"
        letter, *indices = symbol.name.split("_")
        if len(indices) > 1 and all(index.isdigit() for index in indices) and letter.isalpha():
            return f"{super()._print_Symbol(sp.Symbol(letter))}_{{{','.join(indices)}}}"
        return super()._print_Symbol(symbol, style)


def _power(term: sp.Expr, name: str) -> sp.Expr:
    for factor in sp.Mul.make_args(term):
        base, exponent = factor.as_base_exp()
        if isinstance(base, sp.Symbol) and base.name == name and exponent.is_Rational:
            return exponent
    return sp.S.Zero
