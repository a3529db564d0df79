"""Edgeworth and Cornish-Fisher terms from standardized cumulants, and k-statistics from central moments."""

import sympy as sp

from expansions.algebra.hermite import hermite_transform
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.symbols import n, x
from expansions.codegen.emitter import Constant, Formula
from expansions.edgeworth.from_cumulants import expand_cumulants
from expansions.formulas.mean import E
from expansions.moments.unbiased import k_statistic

HIGHEST_CUMULANT = 14


def entries() -> list[Formula | Constant]:
    ring, shape = Ring(), sp.symbols(f"lambda3:{HIGHEST_CUMULANT + 1}")
    higher = [cumulant / n ** (r - 1) for r, cumulant in enumerate(shape, 3)]
    series = expand_cumulants([0, 1 / n, *higher], order=len(shape))

    def table(name: str, terms: list[list[Polynomial]], basis: str) -> Constant:
        summary = f"Coefficients of {basis} in this term of the {name}, for every other k up to the highest."
        formulas = (
            Formula(f"{name}_term_{r}", tuple(c.to_sympy() for c in term), shape[:r], summary)
            for r, term in enumerate(terms, 1)
        )
        return Constant(f"{name.upper()}_TERMS", tuple(formulas), "For the orders 1, 2, ...")

    # A term is odd or even, so only every other coefficient is written.
    density = [_in_hermite(ring(term))[r + 2 :: 2] for r, term in enumerate(series.pdf_terms, 1)]
    quantile = [
        ring(term).coefficients(x)[(r + 1) % 2 :: 2] for r, term in enumerate(series.quantile_terms, 1)
    ]
    return [
        table("density", density, "He_k(z)"),
        table("quantile", quantile, "z**k"),
        Constant("K_STATISTICS", {r: _k_statistic(r) for r in range(2, HIGHEST_CUMULANT + 1)}),
    ]


def _in_hermite(polynomial: Polynomial) -> list[Polynomial]:
    """The coefficients of He_0, He_1, ..., which are fewer and better conditioned than those of powers."""
    ring = polynomial.ring
    coefficients = [ring.zero] * len(polynomial.coefficients(x))
    while polynomial:
        *lower, leading = polynomial.coefficients(x)
        coefficients[len(lower)] = leading
        polynomial -= leading * hermite_transform(ring(x) ** len(lower), x)
    return coefficients


def _k_statistic(r: int) -> Formula:
    variable = sp.Symbol("X")
    moments = {E((variable - E(variable)) ** j): sp.Symbol(f"m{j}") for j in range(2, r + 1)}
    summary = f"The unbiased estimate of cumulant {r}, from the sample's central moments."
    return Formula(f"k_statistic_{r}", k_statistic(r).xreplace(moments), [n, *moments.values()], summary)
