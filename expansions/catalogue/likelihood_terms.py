"""The first bias and Bartlett's factor of any family, in brackets that are evaluated at its fit."""

import sympy

from expansions.codegen.emitter import Constant, Formula
from expansions.likelihood.brackets import BIAS_BRACKETS, RATIO_BRACKETS, first_bias, ratio_mean


def entries() -> list[Formula | Constant]:
    terms = [
        ("first_bias", first_bias(), BIAS_BRACKETS, "n times the bias of a function of the estimates."),
        (
            "ratio_mean",
            ratio_mean(),
            RATIO_BRACKETS,
            "n times the excess of E(W) over its degrees of freedom.",
        ),
    ]
    found: list[Formula | Constant] = []
    for name, term, brackets, summary in terms:
        used = [symbol for symbol in sympy.symbols(list(brackets), real=True) if term.has(symbol)]
        table = Formula(name, term, used, summary), tuple(brackets[symbol.name] for symbol in used)
        found.append(Constant(name.upper(), table, "The formula, and the bracket that each argument is."))
    return found
