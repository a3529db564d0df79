"""A formula on one line: as a paper has it, in text or in LaTeX; or in sympy's syntax, for programs."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

from expansions.algebra.traversal import arguments_of, is_larger
from expansions.formulas.arrangement import Factor, Quotient, is_sum, quotient_of, terms_of
from expansions.formulas.events import Indicator
from expansions.formulas.mean import E
from expansions.formulas.typesetting import name_in_latex, width_in_ems

_LONGEST_SORTED = 60  # terms; sympy takes quadratic time to put a sum into its usual order
_LARGEST_SORTED = 10_000  # nodes of a whole formula, whose nested factors are slower still


def text(expression: sp.Basic) -> str:
    """In sympy's syntax, as JSON has it.

    >>> x, n, a = sp.symbols("x n a")
    >>> text(a**2 * x + (a + 1) * x**3), text(a / n**2 + sp.E / n)
    ('x**3*(a + 1) + a**2*x', 'exp(1)/n + a/n**2')
    """
    return _ForPrograms({"order": "none"} if is_larger(expression, _LARGEST_SORTED) else {}).doprint(
        expression
    )


def latex(expression: sp.Basic) -> str:
    r"""LaTeX, for mathematics mode.

    >>> print(latex(sp.Symbol("mu_2_1") / 2))
    \frac{\mu_{2,1}}{2}
    """
    return Latex().write(expression)


class Writer:
    """What text and LaTeX have in common. Sums and products are arranged here; sympy writes the rest.

    `write` gives an expression, and `power` a base with its exponent.
    """

    times: str
    brackets: tuple[str, str]
    broken_brackets: tuple[str, str]  # which may stand on different lines

    def __init__(self) -> None:
        super().__init__({"full_prec": False})  # type: ignore[call-arg]
        self.write, self.power = cache(self._write), cache(self._power)

    def _write(self, expression: sp.Basic) -> str:
        return self._print(expression)  # type: ignore[attr-defined]

    def unsigned(self, term: Quotient) -> str:
        """A term, without its sign."""
        raise NotImplementedError

    def exponent(self, exponent: sp.Expr) -> str:
        """What follows a base to raise it."""
        raise NotImplementedError

    def root(self, inside: str) -> str:
        """A square root."""
        raise NotImplementedError

    def name(self, function: str) -> str:
        """A function's name."""
        return function

    def width(self, written: str) -> float:
        """The room that this takes, in the unit of a line's width."""
        return len(written)

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> str:
        """A factor, in brackets if it needs them."""
        written = self.write(base)
        if exponent is sp.S.Half:
            return self.root(written)
        if exponent is sp.S.One:
            return written.join(self.brackets) if is_sum(base) or written[:1] == "-" else written
        return (written if self._is_closed(base) else written.join(self.brackets)) + self.exponent(exponent)

    def product(self, factors: Sequence[Factor]) -> str:
        """Factors side by side."""
        return self.times.join(self.power(*factor) for factor in factors) or "1"

    def _is_closed(self, base: sp.Expr) -> bool:
        """Whether an exponent after it is plainly of the whole."""
        is_call = isinstance(base, AppliedUndef | E) or _primes(base) is not None
        return is_call or base.is_Symbol or base.is_NumberSymbol or bool(base.is_Integer and base > 0)

    def _call(self, name: str, arguments: Sequence[sp.Basic]) -> str:
        inside = ", ".join(map(self.write, arguments))
        return name + inside.join(("(", ")") if all(a.is_Atom for a in arguments) else self.brackets)

    def _print_Add(self, total: sp.Expr, order: Any = None) -> str:
        terms = map(quotient_of, terms_of(total))
        signed = "".join((" - " if term.negative else " + ") + self.unsigned(term) for term in terms)
        return "-" * (signed[1] == "-") + signed[3:]

    _print_OrderedSum = _print_Add

    def _print_Mul(self, product: sp.Expr, rational: bool = False) -> str:
        term = quotient_of(product)
        return "-" * term.negative + self.unsigned(term)

    _print_Pow = _print_Mul

    def _print_AppliedUndef(self, call: sp.Expr) -> str:
        return self._call(self.name(call.func.__name__), call.args)

    def _print_Derivative(self, derivative: sp.Expr) -> str:
        if (found := _primes(derivative)) is None:
            return getattr(super(), f"_print_{type(derivative).__name__}")(derivative)
        name, count, point = found
        return self._call(self.name(name) + ("'" * count if count < 4 else self._order(count)), [point])

    _print_Subs = _print_Derivative

    def _order(self, count: int) -> str:
        return "'" * count if count == 4 else f"^({count})"


class _Readable(StrPrinter):
    """The spellings that `parse` needs."""

    def _print_Exp1(self, _: sp.Expr) -> str:
        return "exp(1)"  # E is the mean

    def _print_E(self, mean: sp.Expr) -> str:
        if isinstance(event := mean.args[0], Indicator):
            return f"P({self._condition(event)})"
        return f"E({self._print(event)})"

    def _condition(self, event: Any) -> str:
        return ", ".join(f"{self._print(r.lhs)} {r.rel_op} {self._print(r.rhs)}" for r in event.relations)


class Text(Writer, _Readable):
    """Plain text that `parse` reads back.

    >>> x, n, mu = sp.symbols("x n mu")
    >>> Text().write(sp.Function("g")(mu).diff(mu, 2) * (x**2 - 1) / n ** sp.Rational(3, 2))
    "g''(mu)*(x^2 - 1)/n^(3/2)"
    """

    times, brackets, broken_brackets = "*", ("(", ")"), ("(", ")")

    def unsigned(self, term: Quotient) -> str:
        above, below = self.product(term.above), self.product(term.below)
        return f"{above}/({below})" if term.below[1:] else f"{above}/{below}" if term.below else above

    def exponent(self, exponent: sp.Expr) -> str:
        is_bare = exponent.is_Symbol or exponent.is_Integer
        return f"^{self.write(exponent)}" if is_bare else f"^({self.write(exponent)})"

    def root(self, inside: str) -> str:
        return f"sqrt({inside})"

    def _is_closed(self, base: sp.Expr) -> bool:
        return base.is_Function or super()._is_closed(base)


class Latex(Writer, LatexPrinter):
    r"""LaTeX that needs only amsmath.

    >>> print(Latex().write(E(Indicator(sp.Symbol("X") <= 1)) ** 2))
    P\left(X \leq 1\right)^{2}
    """

    times, brackets, broken_brackets = " ", (r"\left(", r"\right)"), (r"\Bigl(", r"\Bigr)")

    def unsigned(self, term: Quotient) -> str:
        if not term.below:
            return self.product(term.above)
        if tall := [factor for factor in term.above if _has_fraction(factor[0])]:  # these follow the fraction
            front = term._replace(above=[factor for factor in term.above if factor not in tall])
            return f"{self.unsigned(front)} {self.product(tall)}"
        above, below = (
            self.write(part[0][0]) if [k for _, k in part] == [1] else self.product(part)
            for part in (term.above, term.below)
        )
        return rf"\frac{{{above}}}{{{below}}}"

    def product(self, factors: Sequence[Factor]) -> str:
        first, *rest = [self.power(*factor) for factor in factors] or ["1"]
        return " ".join([first, *(rf"\cdot {each}" if each[:1].isdigit() else each for each in rest)])

    def exponent(self, exponent: sp.Expr) -> str:
        return f"^{{{exponent if exponent.is_Rational else self.write(exponent)}}}"

    def root(self, inside: str) -> str:
        return rf"\sqrt{{{inside}}}"

    def name(self, function: str) -> str:
        """Gamma and Beta are the names of distributions, and not Greek letters."""
        is_word = function.isalpha() and function.isascii() and function.istitle() and function != "Phi"
        return (
            rf"\operatorname{{{function}}}"
            if is_word and function[1:]
            else name_in_latex(function, r"\operatorname")
        )

    def width(self, written: str) -> float:
        return width_in_ems(written) if len(written) < 2000 else len(written) / 10

    def _order(self, count: int) -> str:
        return f"^{{({count})}}"

    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        return name_in_latex(symbol.name)

    def _print_besseli(self, expr: sp.Expr, exp: Any = None) -> str:
        return self._call(self.name("besseli"), expr.args)

    def _print(self, expr: Any, **options: Any) -> str:
        if expr is sp.EulerGamma:
            return r"\gamma_{\mathrm{E}}"  # a bare gamma would be read back as a symbol
        if isinstance(expr, E) and isinstance(event := expr.args[0], Indicator):
            return self._call("P", event.relations)
        return super()._print(expr, **options)

    def _print_Indicator(self, event: Indicator) -> str:
        return self._call(self.name("Indicator"), event.relations)


class _ForPrograms(_Readable):
    def _as_ordered_terms(self, total: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        as_it_stands = self.order == "none" or len(total.args) > _LONGEST_SORTED
        terms = arguments_of(total) if as_it_stands else total.as_ordered_terms()
        return sorted(terms, key=lambda term: (-_degree(term, "n"), -_degree(term, "x")))

    def _print_Subs(self, derivative: sp.Expr) -> str:
        if (found := _primes(derivative)) is None:
            return super()._print_Subs(derivative)
        return found[0] + "'" * found[1] + f"({self._print(found[2])})"


def _has_fraction(base: sp.Expr) -> bool:
    return is_sum(base) and any(quotient_of(term).below for term in arguments_of(base))


def _primes(expression: sp.Expr) -> tuple[str, int, sp.Basic] | None:
    """The function's name, the order and the point, if this is a derivative of a function of one argument."""
    derivative = expression.expr if isinstance(expression, sp.Subs) else expression
    if not (isinstance(derivative, sp.Derivative) and isinstance(call := derivative.expr, AppliedUndef)):
        return None
    if set(derivative.variables) != set(call.args) or call.args[1:]:
        return None
    place = (
        zip(expression.variables, expression.point, strict=True) if isinstance(expression, sp.Subs) else ()
    )
    return call.func.__name__, int(derivative.derivative_count), call.args[0].xreplace(dict(place))


def _degree(term: sp.Expr, name: str) -> sp.Expr:
    for factor in sp.Mul.make_args(term):
        base, exponent = factor.as_base_exp()
        if isinstance(base, sp.Symbol) and base.name == name and exponent.is_Rational:
            return exponent
    return sp.S.Zero
