"""Every smooth statistic's corrections, in Withers' brackets, and the named statistics' derivatives."""

from expansions.algebra.symbols import x
from expansions.codegen.emitter import Constant, Formula
from expansions.formulas.named import SHORT_NAMES, STATISTICS
from expansions.statistics.brackets import SYMBOLS, in_brackets
from expansions.statistics.interval import interval_table


def entries() -> list[Formula | Constant]:
    first, second = in_brackets(lambda expansion: expansion.limit_terms)
    _, symmetric = in_brackets(lambda expansion: expansion.symmetric_quantile_terms)
    tables = {name: interval_table(name, f"{name.replace('-', '_')}_") for name in STATISTICS}
    return [
        Formula("limit_term_1", first, (x, *SYMBOLS[:3]), "The first term of Withers' confidence limit."),
        Formula(
            "limit_coefficients", (first.coeff(x, 0), first.coeff(x, 2)), SYMBOLS[:3], "Of 1 and x**2 in it."
        ),
        Formula("limit_term_2", second, (x, *SYMBOLS), "The second term of Withers' confidence limit."),
        Formula("symmetric_term_2", symmetric, (x, *SYMBOLS), "The second term of the quantile of abs(T)."),
        Constant("STATISTICS", tables, "For each name, the table that a generated module calls INTERVAL."),
        Constant("SHORT_NAMES", SHORT_NAMES),
    ]
