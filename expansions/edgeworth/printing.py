"""An expansion's page: what T is, the form of each series, its terms, and what their symbols stand for."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import sympy

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import factored
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import is_larger, symbols_in
from expansions.edgeworth.grouping import by_cumulants, by_hermite_polynomials, with_common_factors
from expansions.edgeworth.parts import PARTS, first_left_out
from expansions.formulas.arrangement import OrderedSum
from expansions.formulas.page import EQUALS, Page, Phrase, Row, equation
from expansions.formulas.repeats import with_repeats_named

if TYPE_CHECKING:
    from expansions.edgeworth.terms import EdgeworthSeries

_LARGEST_SHOWN = 4_000  # nodes of a formula that is printed unasked
_LONGEST_DEFINED = 65  # terms of a named coefficient that is printed unasked: about twenty lines
_LARGEST_TIDIED = 400  # nodes
_TOO_LONG = "(too long to print unasked: use .show({!r}))"

PHI, DENSITY = sympy.Function("Phi")(x), sympy.Function("phi")(x)

# The left side of each series, and its right side as a function of the terms with their powers of n.
_FORMS: dict[str, tuple[Phrase, Callable[..., sympy.Expr]]] = {
    "cdf": (Phrase("P(T <= x)", r"P(T \le x)"), lambda *t: OrderedSum(PHI, DENSITY * OrderedSum(*t))),
    "pdf": (Phrase("density of T", r"\text{density of } T"), lambda *t: DENSITY * OrderedSum(1, *t)),
    "quantile": (
        Phrase("quantile of T at Phi(x)", r"\text{quantile of } T \text{ at } \Phi(x)"),
        lambda *t: OrderedSum(x, *t),
    ),
    "normalizing": (Phrase("Phi^-1(P(T <= x))", r"\Phi^{-1}(P(T \le x))"), lambda *t: OrderedSum(x, *t)),
    "symmetric-cdf": (
        Phrase("P(abs(T) <= x)", r"P(|T| \le x)"),
        lambda *t: OrderedSum(2 * PHI, -1, 2 * DENSITY * OrderedSum(*t)),
    ),
    "symmetric-quantile": (
        Phrase("quantile of abs(T) at 2*Phi(x) - 1", r"\text{quantile of } |T| \text{ at } 2 \Phi(x) - 1"),
        lambda *t: OrderedSum(x, *t),
    ),
    "limit": (Phrase("c(x)", "c(x)"), lambda *t: OrderedSum(x, *t)),
}
_HEADINGS = {"cumulants": "The cumulants of T", "statistic-cumulants": "The cumulants of the estimate"}
_HERMITE = Phrase(
    "He_k(x) = (-d/dx)^k phi(x)/phi(x)", r"\operatorname{He}_{k}(x) = (-d/dx)^{k} \phi(x)/\phi(x)"
)


@dataclass(frozen=True)
class Setting:
    """What a page says beside its formulas: of the whole, of T, and of the symbols that are present.

    The series are in the `size`. `in_twos` says that each cumulant has only every second power of its root.

    >>> Setting(notes=lambda: ["No more."]).page([equation("area", sympy.pi)])
      area = pi
    Note: No more.
    """

    title: Sequence[Row] = ()
    plain_title: Sequence[Row] = ()  # of a page that is not about T
    pivot: Sequence[Row] = ()
    legend: Callable[[Collection[sympy.Symbol]], Iterable[Row]] = lambda _: ()
    notes: Callable[[], Sequence[str]] = tuple
    size: sympy.Symbol = n
    in_twos: bool = False
    define: Callable[[Polynomial], sympy.Expr] | None = None  # a named coefficient, if not as the terms are
    arrange: Callable[[sympy.Expr], sympy.Expr] = lambda series: series  # the bias, say

    def page(self, rows: Sequence[Row], definitions: Sequence[Row] = (), heading: Sequence[Row] = ()) -> Page:
        """The rows, then definitions, then the legend and the notes. Repeated long sums get names too."""
        formulas = _formulas_in([*rows, *definitions])
        shorter, repeats = with_repeats_named(list(map(_in_phi, formulas)))
        named = dict(zip(formulas, shorter, strict=True))

        def shortened(row: Row) -> Row:
            return [named[part] if isinstance(part, sympy.Expr) else part for part in row]

        below = [*map(shortened, definitions), *(equation(*each) for each in repeats.items())]
        below += self.legend(symbols_in(*formulas, *_formulas_in(heading)))
        where: list[Row] = [[]] * ([] in rows) + [["where"]] if below else []
        return Page([*heading, *map(shortened, rows), *where, *below], self.notes())


def _in_phi(formula: sympy.Expr) -> sympy.Expr:
    if is_larger(formula, _LARGEST_TIDIED):
        return formula
    return formula.xreplace(
        {f: 2 * PHI.func(sympy.sqrt(2) * f.args[0]) - 1 for f in formula.atoms(sympy.erf)}
    )


def _formulas_in(rows: Iterable[Row]) -> list[sympy.Expr]:
    return [part for row in rows for part in row if isinstance(part, sympy.Expr)]


def remainder(power: int, size: sympy.Symbol = n) -> Phrase:
    """What follows a series that leaves out this power of n**(-1/2).

    >>> remainder(3)
    Phrase(text=' + O(n^(-3/2))', latex=' + O(n^{-3/2})')
    """
    exponent = sympy.Rational(-power, 2)
    return Phrase(f" + O({size}^({exponent}))", f" + O({size}^{{{exponent}}})")


def in_brief(formula: sympy.Expr, part: str) -> sympy.Expr | str:
    """The formula; or, if it would fill the screen, how to ask for it.

    >>> in_brief(x + 1, "cdf")
    x + 1
    """
    return _TOO_LONG.format(part) if is_larger(formula, _LARGEST_SHOWN) else formula


@dataclass(frozen=True)
class Layout:
    """The pages of one expansion. A `brief` one leaves out formulas that would fill the screen.

    >>> import expansions as ex
    >>> Layout(ex.expand("mean", order=1), Setting(), brief=True).terms("quantile")
      q1(x) = lambda3*(x^2 - 1)/6
    """

    series: EdgeworthSeries
    setting: Setting
    brief: bool

    def page(self, names: Sequence[str], hermite: bool = False) -> Page:
        """These parts, under the title."""
        sections = [self._section(name, hermite) for name in names if PARTS[name].letter]
        if singles := [self._single(name) for name in names if not PARTS[name].letter]:
            sections.append([["The estimate itself"], *singles] if sections else singles)
        is_of_pivot = any(name in (*_FORMS, "cumulants") for name in names)
        heading = [*self.setting.title, *self.setting.pivot] if is_of_pivot else self.setting.plain_title
        rows = [row for section in sections for row in ([[], *section] if sections[1:] else section)]
        definitions = self._definitions(rows, names[0])
        if hermite and _FORMS.keys() & names:
            definitions.insert(0, equation(_HERMITE)[:2])
        return self.setting.page(rows, definitions, heading)

    def terms(self, name: str) -> Page:
        """The entries of one tuple, and the names in them."""
        rows = self._section(name, hermite=False)[1:]
        return Setting().page(rows, self._definitions(rows, name))

    def whole(self, name: str) -> Page:
        """One series as one formula."""
        terms = self._terms(name, hermite=False)
        if (shown := [term for term in terms if not isinstance(term, str)]) != terms:
            return self.page([name])
        rows = [self._right_side(name, shown)]
        return Setting().page(rows, self._definitions(rows, name))

    def _section(self, name: str, hermite: bool) -> list[Row]:
        letter, terms = PARTS[name].letter, self._terms(name, hermite)
        if name in _HEADINGS:
            numbered = enumerate(zip(terms, self._rests(name), strict=True), 1)
            return [[_HEADINGS[name]], *(equation(sympy.Symbol(f"{letter}{r}"), *t) for r, t in numbered)]
        calls = [sympy.Function(f"{letter}{r}")(x) for r in range(1, len(terms) + 1)]
        form = [_FORMS[name][0], EQUALS, *self._right_side(name, calls)]
        if name != "limit":
            return [form, *map(equation, calls, terms)]
        level = [
            Phrase("P(T <= c(x))", r"P(T \le c(x))"),
            EQUALS,
            PHI,
            form.pop(),
            ", with sample moments in",
        ]
        return [level, form, *map(equation, calls, terms)]

    def _single(self, name: str) -> Row:
        value = getattr(self.series, PARTS[name].attribute)
        if name == "asymptotic-variance" and not (
            is_larger(value, _LARGEST_TIDIED) or value.has(sympy.Float)
        ):
            value = factored(Ring()(value))  # as it is in the variance, so that the two can share a name
        return equation(name.replace("-", " "), self._in_n(value, name), *self._rests(name))

    def _right_side(self, name: str, terms: Sequence[sympy.Expr]) -> Row:
        scaled = (term / sympy.sqrt(self.setting.size) ** r for r, term in enumerate(terms, 1))
        return [_FORMS[name][1](*scaled), *self._rests(name)]

    def _rests(self, name: str) -> list[Phrase]:
        powers = first_left_out(name, self.series.order, self.setting.in_twos)
        return [remainder(power, self.setting.size) for power in powers]

    def _terms(self, name: str, hermite: bool) -> list[sympy.Expr | str]:
        if name == "statistic-cumulants":
            return [self._in_n(term, name) for term in getattr(self.series, PARTS[name].attribute)]
        source = self.series._in_names
        if name == "cumulants":
            series = (source._in_n(kappa).xreplace({n: self.setting.size}) for kappa in source._cumulants)
            return [self._in_n(each, name) for each in series]
        if name == "limit":  # of which only the first is a function of T's cumulants
            terms = (*source.quantile_terms[:1], *getattr(self.series, PARTS[name].attribute)[1:])
        else:
            terms = getattr(source, PARTS[name].attribute)
        arrange = by_hermite_polynomials if hermite else by_cumulants
        return [t if isinstance(t, str) else arrange(t) for t in (self._shown(term, name) for term in terms)]

    def _in_n(self, series: sympy.Expr, name: str) -> sympy.Expr | str:
        return self._shown(with_common_factors(self.setting.arrange(series)), name)

    def _shown(self, formula: sympy.Expr, name: str) -> sympy.Expr | str:
        return in_brief(formula, name) if self.brief else formula

    def _definitions(self, rows: Sequence[Row], name: str) -> list[Row]:
        """Those of the named coefficients that the rows use."""
        # Rows that hold names have had them derived. For the bias alone, deriving them is wasted work.
        if "_names" not in vars(self.series) or (names := self.series._names) is None:
            return []
        used = symbols_in(*_formulas_in(rows))
        values: Mapping[sympy.Symbol, sympy.Expr | str] = {
            symbol: _TOO_LONG.format(name)
            if self.brief and len(value) > _LONGEST_DEFINED and value.free_symbols
            else self._shown((self.setting.define or self.series._express)(value), name)
            for symbol, value in names.definitions.items()
            if symbol in used
        }
        k, size = names.letter, self.setting.size
        scheme = Phrase(
            f"{size}^(1 - r/2)*({k}r1 + {k}r2/{size} + ...)",
            rf"{size}^{{1 - r/2}} ({k[0]}_{{r1}} + {k[0]}_{{r2}}/{size} + \cdots)",
        )
        rows = [equation(symbol, value) for symbol, value in values.items()]
        return [equation("cumulant r of T", scheme), *rows] if rows else []
