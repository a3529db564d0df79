"""Every smooth statistic's corrections, in Withers' brackets, and the named statistics' derivatives."""

from functools import reduce
from itertools import combinations_with_replacement

import sympy

from expansions.algebra.symbols import n, x
from expansions.codegen.emitter import Constant, Formula
from expansions.formulas.named import SHORT_NAMES, STATISTICS
from expansions.statistics.brackets import FIRST_BRACKETS, SECOND_BRACKETS, in_brackets
from expansions.statistics.expansion import expand
from expansions.statistics.interval_table import interval_table


def entries() -> list[Formula | Constant]:
    first, second = in_brackets(lambda expansion: expansion.limit_terms)
    _, symmetric = in_brackets(lambda expansion: expansion.symmetric_quantile_terms)
    tables = {name: interval_table(name, f"{name.replace('-', '_')}_") for name in STATISTICS}
    coefficients, both = (first.coeff(x, 0), first.coeff(x, 2)), (x, *FIRST_BRACKETS, *SECOND_BRACKETS)
    return [
        Formula("limit_term_1", first, (x, *FIRST_BRACKETS), "The first term of Withers' confidence limit."),
        Formula("limit_coefficients", coefficients, FIRST_BRACKETS, "Of 1 and x**2 in it."),
        Formula("limit_term_2", second, both, "The second term of Withers' confidence limit."),
        Formula("symmetric_term_2", symmetric, both, "The second term of the quantile of abs(T)."),
        _left_out_change(),
        _logarithm_bend(),
        Constant("STATISTICS", tables, "For each name, the table that a generated module calls INTERVAL."),
        Constant("CONTRASTS", _contrasts(), "For each, its derivatives that are not 0, and their positions."),
        Constant("SHORT_NAMES", SHORT_NAMES),
    ]


def _contrasts() -> dict[str, tuple[Formula, tuple[tuple[int, ...], ...]]]:
    estimates = first, second = sympy.symbols("first second")
    positions = [each for order in range(4) for each in combinations_with_replacement((0, 1), order)]
    contrasts = {}
    for name, contrast in {"difference": first - second, "ratio": first / second}.items():
        every = {at: reduce(sympy.diff, (estimates[i] for i in at), contrast) for at in positions}
        values = {at: value for at, value in every.items() if value != 0}
        summary = f"The {name} of two estimates, and its derivatives in them."
        contrasts[name] = (
            Formula(f"{name}_contrast", tuple(values.values()), estimates, summary),
            tuple(values),
        )
    return contrasts


def _left_out_change() -> Formula:
    """Taylor's series along the line from the sample's mean to one observation, to its second term."""
    first, second, mean, observation, weight = sympy.symbols("first second mean observation weight")
    left_out = (n * mean - observation) / (n - 1)
    (step,) = sympy.solve(mean + weight * (observation - mean) - left_out, weight)
    change = sum(derivative * step**k / sympy.factorial(k) for k, derivative in enumerate((first, second), 1))
    summary = "How the estimate changes when x is left out, given the influence functions L(x) and Q(x, x)."
    return Formula("left_out_change", change, (first, second, n), summary)


def _logarithm_bend() -> Formula:
    """Read off the mean. By the chain rule, a logarithm adds the same to any statistic's term."""
    plain, logged = (expand(formula, order=1, studentize=True) for formula in ("E(X)", "log(E(X))"))
    added = sympy.expand(plain.limit_terms[0] - logged.limit_terms[0]).coeff(x, 2) / sympy.sqrt(n)
    mean, deviation = (parameter.symbol for parameter in logged.legend[:2])
    nearness = sympy.Symbol("nearness")
    summary = (
        "What a limit's coefficient of z**2 gains on the scale of log(abs(end - statistic)), where the "
        "nearness is the standard error over (end - estimate)."
    )
    return Formula(
        "logarithm_bend", added.subs(deviation, -nearness * mean * sympy.sqrt(n)), (nearness,), summary
    )
