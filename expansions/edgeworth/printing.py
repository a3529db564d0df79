"""How an expansion shows itself, in a terminal and in Jupyter."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Protocol

import sympy

from expansions.algebra.traversal import symbols_in

_LONGEST = 4_000  # operations in a term; printing a longer one would take seconds and fill the screen


class Explained(Protocol):
    """A line of a legend."""

    @property
    def symbol(self) -> sympy.Symbol: ...

    @property
    def meaning(self) -> str: ...


@dataclass
class Page:
    """A heading, the form of the expansion (as text and as LaTeX), its terms, and what their symbols mean.

    >>> print(Page(("F = Phi + phi p1", ""), "p", "cdf_terms", [sympy.Symbol("x") ** 2]).text())
    F = Phi + phi p1
      p1(x) = x**2
    """

    form: tuple[str, str]
    letter: str
    attribute: str
    terms: Sequence[sympy.Expr]
    title: tuple[str, sympy.Basic] | None = None
    legend: Sequence[Explained] = ()
    notes: Sequence[str] = ()

    def text(self) -> str:
        """For a terminal."""
        lines = [f"{self.title[0]}{self.title[1]}"] if self.title else []
        lines.append(self.form[0])
        lines += [
            f"  {self.letter}{r}(x) = {self._instead(r) or _by_degree(term, str)}"
            for r, term in enumerate(self.terms, 1)
        ]
        lines += [f"  {parameter}" for parameter in self.legend]
        return "\n".join([*lines, *(f"Note: {note}" for note in self.notes)])

    def latex(self) -> str:
        """For Jupyter."""
        rows = [f"& {_words(self.title[0])} {_latex(self.title[1])}"] if self.title else []
        rows.append(self.form[1])
        for r, term in enumerate(self.terms, 1):
            rows.append(f"{self.letter}_{{{r}}}(x) &= {_words(self._instead(r)) or _by_degree(term, _latex)}")
        rows += [f"{_latex(parameter.symbol)} &: {_words(parameter.meaning)}" for parameter in self.legend]
        rows += [f"& {_words(note)}" for note in self.notes]
        return "$$\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}$$"

    def _instead(self, r: int) -> str:
        operations = (part for part in sympy.preorder_traversal(self.terms[r - 1]) if part.args)
        is_long = any(True for _ in islice(operations, _LONGEST, None))
        return f"(too long to show: see {self.attribute}[{r - 1}])" if is_long else ""


def remainder(power: int) -> tuple[str, str]:
    """What follows a series that leaves out this power of n**(-1/2), as text and as LaTeX.

    >>> remainder(3)
    (' + O(n**(-3/2))', ' + O(n^{-3/2})')
    """
    exponent = sympy.Rational(-power, 2)
    return f" + O(n**({exponent}))", f" + O(n^{{{exponent}}})"


def _by_degree(term: sympy.Expr, show: Callable[[sympy.Expr], str]) -> str:
    """Show a term from its highest power of x down. sympy would order it by the parameters' names."""
    arguments = sorted((s for s in symbols_in(term) if re.fullmatch(r"x\d*", s.name)), key=str)
    groups = defaultdict(list)
    for part in sympy.Add.make_args(term):
        powers = [part.as_powers_dict().get(argument, 0) for argument in arguments]
        groups[sum(powers), *powers].append(part)
    parts = (show(sympy.Add(*groups[key])) for key in sorted(groups, reverse=True))
    return " + ".join(parts).replace("+ - ", "- ").replace("+ -", "- ")


def _words(text: str) -> str:
    return r"\text{" + re.sub(r"[\\{}$%&#^~]", " ", text).replace("_", r"}\_\text{") + "}" if text else ""


def _latex(expression: sympy.Basic) -> str:
    odd = {s: _words(s.name) for s in symbols_in(expression) if not re.fullmatch(r"\w+", s.name)}
    return sympy.latex(expression, symbol_names=odd)
