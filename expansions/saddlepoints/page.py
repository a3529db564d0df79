"""A saddlepoint approximation's page, and its notes."""

from __future__ import annotations

from typing import TYPE_CHECKING

import sympy
from sympy import S, log, sqrt

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import is_larger
from expansions.distributions.generating import t
from expansions.distributions.lattices import Lattice
from expansions.formulas.arrangement import OrderedSum
from expansions.formulas.page import INDENT, Page, Phrase, Row, equation
from expansions.saddlepoints.curves import Place
from expansions.saddlepoints.reading import Generating
from expansions.saddlepoints.steps import Steps

if TYPE_CHECKING:
    from expansions.saddlepoints.approximation import Saddlepoint

_LARGEST_SHOWN = 400  # nodes of K
_FEWEST_SAMPLES = 2  # below which no note is made of the size that the skewness needs

_K = Phrase("K(t)", "K(t)")
_EQUATION = Phrase("K'(t) = x", "K'(t) = x")
_ERROR = Phrase(", with a relative error O(1/n)", r"\text{, with a relative error } O(1/n)")
_SHAPE = Phrase("lambda_r = K^(r)(t)/K''(t)^(r/2)", r"\lambda_r = K^{(r)}(t)/K''(t)^{r/2}")


def saddlepoint_page(tail: Saddlepoint, corrected: sympy.Expr) -> Page:
    """The formulas in w and u, and what those are. `corrected` stands for t in u."""
    w, u, rstar = sympy.Symbol("w"), sympy.Symbol("u"), Phrase("r*", "r^{*}")
    cdf, density = sympy.Function("Phi"), sympy.Function("phi")
    terms = {sympy.Symbol(f"c{r}"): term for r, term in enumerate(tail.pdf_terms[1::2], 1)}
    factor = OrderedSum(1, *(c / n**r for r, c in enumerate(terms, 1))) if terms else S.One
    h = tail.span
    mass = Phrase("P(mean = x)", r"P(\text{mean} = x)") if h else Phrase("density", r"\text{density}")
    upper = Phrase("P(mean > x)", r"P(\text{mean} > x)")
    where: list[Row] = []
    if h:
        upper = Phrase("P(mean >= y)", r"P(\text{mean} \ge y)")
        point = sympy.Symbol("y") - (h / (2 * n) if tail.correction == "second" else 0)
        where = [equation(x, point, f" in the tail, by Daniels' {tail.correction} continuity correction")]
    root = (
        equation(t, tail.saddlepoint, ", the root of ", _EQUATION) if tail.saddlepoint is not None else None
    )
    spread = Phrase("/sqrt(K''(t))", r"/\sqrt{K''(t)}")
    return Page(
        [
            ["Saddlepoint approximation for the mean of n"],
            equation(
                _K, "(too long to print: see .cgf)" if is_larger(tail.cgf, _LARGEST_SHOWN) else tail.cgf
            ),
            equation(mass, density(w) * factor * (h / sqrt(n) if h else sqrt(n)), spread),
            equation(upper, OrderedSum(1, -cdf(w), density(w) * OrderedSum(1 / u, -1 / w)), _ERROR),
            [INDENT, "or ", Phrase("1 - Phi(r*)", r"1 - \Phi(r^{*})"), " to the same order"],
            ["where"],
            *where,
            root or [INDENT, t, " is the root of ", _EQUATION, ", which is found numerically"],
            equation(
                w, Phrase("sign(t)*sqrt(2*n*(t*x - K(t)))", r"\operatorname{sign}(t) \sqrt{2n(tx - K(t))}")
            ),
            equation(u, corrected * sqrt(n), Phrase("*sqrt(K''(t))", r"\sqrt{K''(t)}")),
            equation(rstar, OrderedSum(w, log(u / w) / w)),
            *(equation(*each) for each in terms.items()),
            *([[INDENT, _SHAPE]] if terms else []),
        ],
        tail.notes,
    )


def notes_on(tail: Saddlepoint, lattice: Lattice | None, generating: Generating) -> tuple[str, ...]:
    """What is taken for the lattice, and how large a sample a very skewed distribution needs."""
    notes = []
    if tail.span:
        notes.append(
            f"An observation lies on the lattice of span {tail.span} through {tail.offset}. So the cdf has "
            "steps, and pdf is the probability of a point."
        )
    elif lattice:
        why = "none was asked for" if lattice.span else "its values have no common step"
        notes.append(f"The distribution is discrete, but has no continuity correction, since {why}.")
    if not tail.parameters:
        series = generating.curve.series(Place(Steps(), 4, (1 / sqrt(tail.variance)).n(60)))
        skewness, kurtosis = 6 * series[3].expression, 24 * series[4].expression
        if (size := max(skewness**2 / 4, abs(kurtosis) / 6)) > _FEWEST_SAMPLES:
            notes.append(
                f"The skewness is {float(skewness):.3g} and the excess kurtosis {float(kurtosis):.3g}, so "
                f"the approximation is rough unless n is above about {round(float(size)):,}."
            )
    return tuple(notes)
