"""The bias, and the means of W and of its signed root, in brackets that hold for any family."""

import sympy

from expansions.codegen.emitter import Constant, Formula
from expansions.likelihood.brackets import TERMS


def entries() -> list[Formula | Constant]:
    found: list[Formula | Constant] = []
    for name, term in TERMS.items():
        value = term.in_brackets()
        used = [symbol for symbol in sympy.symbols(list(term.brackets), real=True) if value.has(symbol)]
        table = Formula(name, value, used, term.summary), tuple(term.brackets[each.name] for each in used)
        found.append(Constant(name.upper(), table, "The formula, and the bracket that each argument is."))
    return found
