"""A saddlepoint approximation, as the source of a module that stands alone."""

from __future__ import annotations

from collections.abc import Sequence
from math import factorial
from typing import TYPE_CHECKING

import sympy
from sympy import S

from expansions.algebra.symbols import x
from expansions.codegen.emitter import FORMAT_VERSION, Constant, Formula
from expansions.codegen.modules import module_source
from expansions.codegen.operations import Language
from expansions.codegen.spelling import identifiers
from expansions.saddlepoints.curves import END, Place
from expansions.saddlepoints.reading import Generating
from expansions.saddlepoints.steps import Steps

if TYPE_CHECKING:
    from expansions.saddlepoints.approximation import Saddlepoint

_SPARE_CUMULANTS = 10  # beyond the order, for the Taylor series that stands for K near the mean
_TAKEN = ("x", "n", "probability", "method")

_SUMMARY = """\
The saddlepoint approximation to the distribution of the mean of n observations, each with the cumulant \
generating function

K(t) = {function}

pdf(x, n{m}), cdf(x, n{m}), sf(x, n{m}), quantile(probability, n{m}), isf(probability, n{m});
saddlepoint(x{m}).
The tails and their inverses take method="lugannani-rice", which is the default, or "r-star".

{notes}
"""


def saddlepoint_source(
    tail: Saddlepoint, generating: Generating, first_term: sympy.Expr, language: Language
) -> str:
    """The module for one approximation. At any order, it judges a tail by the density's `first_term`."""
    from expansions.saddlepoints import runtime, solving  # which imports SciPy

    steps, parameters, tau = Steps(), tail.parameters, sympy.Dummy("tau")
    sd = sympy.sqrt(generating.variance)
    unit = steps(1 / sd).expression

    def formula(name: str, results: Sequence[sympy.Expr], summary: str, *first: sympy.Symbol) -> Formula:
        return Formula(name, tuple(results), [*first, *parameters], summary, steps.leading_to(results))

    def derivatives(at: Place) -> list[sympy.Expr]:
        return [(term * factorial(r)).expression for r, term in enumerate(generating.curve.rest(at))]

    cumulants = derivatives(Place(steps, tail.order + _SPARE_CUMULANTS, unit))[3:]
    tilted = derivatives(Place(steps, max(tail.order + 2, 4), unit, tau))
    scales = [generating.mean, sd, tail.span, tail.offset, *generating.curve.slopes]
    scaled = "t**r times the r-th derivative of K(t) - anchor*t, at t = tau/sd; the end chooses the anchor."
    shape = sympy.symbols(f"lambda3:{tail.order + 3}")
    formulas = {
        "scales": formula("scales", scales, "The mean, the sd, the span, the offset and two anchors."),
        "positive": formula("conditions", [sd, *generating.positive], "What must be positive."),
        "cumulants": formula("standardized_cumulants", cumulants, "From the third on."),
        "saddlepoint": Formula(
            "closed_saddlepoint", _in_floats(tail.saddlepoint), [x, *parameters], "NaN if there is none."
        ),
        "tail": formula("first_derivatives", tilted[:3], f"For r up to 2: {scaled}", tau, END),
        "density": formula("derivatives", tilted, f"For r from 0: {scaled}", tau, END),
        "terms": Formula("density_terms", tail.pdf_terms[1::2] or (S.Zero,), shape, "Of 1/n, 1/n**2, ..."),
        "first_term": Formula("first_density_term", first_term, sympy.symbols("lambda3:5"), "Of 1/n."),
    }
    names = tuple(identifiers((symbol.name for symbol in parameters), taken=_TAKEN))
    summary = _SUMMARY.format(
        function=tail.cgf, m="".join(f", {name}=..." for name in names), notes="\n".join(tail.notes)
    )
    tables = [
        Constant("FORMAT_VERSION", FORMAT_VERSION),
        Constant("ORDER", tail.order),
        Constant("CORRECTION", tail.correction, "Which of Daniels' continuity corrections a lattice gets."),
        Constant("SYMBOLS", names),
        Constant("FORMULAS", formulas),
    ]
    return module_source(tables, summary, [solving, runtime], language)


def _in_floats(root: sympy.Expr | None) -> sympy.Expr:
    """In extreme units its constants may be past a float's range, and the module solves for it."""
    if root is None or any(abs(number) > 1e300 for number in root.atoms(sympy.Rational)):
        return S.NaN
    return root
