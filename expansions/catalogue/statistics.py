"""Every smooth statistic's corrections, in Withers' brackets, and the named statistics' derivatives."""

import random
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import combinations_with_replacement

import sympy

from expansions.algebra.symbols import n, x
from expansions.codegen.emitter import Constant, Formula
from expansions.formulas.named import SHORT_NAMES, STATISTICS
from expansions.statistics.brackets import FIRST_BRACKETS, SECOND_BRACKETS, in_brackets
from expansions.statistics.expansion import Expansion, expand
from expansions.statistics.interval_table import interval_table

# With V for the variance of L within a stratum: the mean of V**2 over the units, and the sum of V over the
# strata. Both are 1 for one sample.
_STRATA = sympy.symbols("variance_square variance_sum", real=True)
_POINTS = 5  # for two coefficients


def entries() -> list[Formula | Constant]:
    first, second = _in_any_strata(lambda expansion: expansion.limit_terms)
    _, symmetric = _in_any_strata(lambda expansion: expansion.symmetric_quantile_terms)
    tables = {name: interval_table(name, f"{name.replace('-', '_')}_") for name in STATISTICS}
    for table in tables.values():
        if table["quantities"].results == tuple(table["quantities"].arguments):
            table["averages_variables"] = True  # so that the data need not be copied
    coefficients, both = (
        (first.coeff(x, 0), first.coeff(x, 2)),
        (x, *FIRST_BRACKETS, *SECOND_BRACKETS, *_STRATA),
    )
    return [
        Formula("limit_term_1", first, (x, *FIRST_BRACKETS), "The first term of Withers' confidence limit."),
        Formula("limit_coefficients", coefficients, FIRST_BRACKETS, "Of 1 and x**2 in it."),
        Formula("limit_term_2", second, both, "The second term of Withers' confidence limit."),
        Formula("symmetric_term_2", symmetric, both, "The second term of the quantile of abs(T)."),
        _left_out_change(),
        _logarithm_bend(),
        _variance_noise(),
        Constant("STATISTICS", tables, "For each name, the table that a generated module calls INTERVAL."),
        Constant("CONTRASTS", _contrasts(), "For each, its derivatives that are not 0, and their positions."),
        Constant("SHORT_NAMES", SHORT_NAMES),
    ]


def _in_any_strata(terms: Callable[[Expansion], Sequence[sympy.Expr]]) -> tuple[sympy.Expr, sympy.Expr]:
    """The two terms in brackets, for any number of independent samples.

    Centring each sample on its own means reaches only the second term, and only through L. So what it adds
    is read off a difference of means. That the equations have a solution checks its form.
    """
    first, second = in_brackets(terms)
    welch = expand("E(X) - E(Y)", samples=["X", "Y"], studentize=True, basis="moments")
    unknowns, rng, equations = sympy.symbols("c:2", cls=sympy.Dummy), random.Random(0), []
    guess = second + sum(c * (bracket - 1) for c, bracket in zip(unknowns, _STRATA, strict=True))
    for _ in range(_POINTS):
        point = {parameter.symbol: sympy.Rational(rng.randint(1, 9), 10) for parameter in welch.legend}
        point[welch.legend[-1].symbol] = 1 - point[welch.legend[-2].symbol]  # the fractions
        brackets = _brackets_of_difference({symbol.name: value for symbol, value in point.items()})
        equations.append(sympy.expand(guess.xreplace(brackets) - terms(welch)[1].xreplace(point)))
    (solution,) = sympy.linsolve(equations, unknowns)
    return first, sympy.expand(guess.xreplace(dict(zip(unknowns, solution, strict=True)))).collect(x)


def _brackets_of_difference(known: dict[str, sympy.Expr]) -> dict[sympy.Symbol, sympy.Expr]:
    """In each sample, L is a multiple of the standard score. Q and R are 0."""
    f = {"X": known["f1"], "Y": known["f2"]}
    scale = {"X": known["sigma_X"] / f["X"], "Y": -known["sigma_Y"] / f["Y"]}
    deviation = sympy.sqrt(sum(f[s] * scale[s] ** 2 for s in f))
    scale = {s: scale[s] / deviation for s in f}
    values = {
        "skewness": sum(f[s] * scale[s] ** 3 * known[f"alpha3_{s}"] for s in f),
        "kurtosis": sum(f[s] * scale[s] ** 4 * known[f"alpha4_{s}"] for s in f),
        "variance_square": sum(f[s] * scale[s] ** 4 for s in f),
        "variance_sum": sum(scale[s] ** 2 for s in f),
    }
    return {
        each: sympy.sympify(values.get(each.name, 0))
        for each in (*FIRST_BRACKETS, *SECOND_BRACKETS, *_STRATA)
    }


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


def _variance_noise() -> Formula:
    """s**2 is a mean of L(y)**2. An observation x adds its own, and moves each L(y) by Q(x, y)."""
    own, other, moved, within, crossed, weight = sympy.symbols("L_x L_y Q V C t", cls=sympy.Dummy)
    variance = (1 - weight) * (other + weight * moved) ** 2 + weight * own**2
    over_others = {other * moved: crossed, other**2: within}
    influence = sympy.expand(variance.diff(weight).subs(weight, 0)).subs(over_others)
    names = "skewness curvature kurtosis skewed_curvature square_curvature variance_square"
    brackets = sympy.symbols(names, real=True)
    products = own**3, own * crossed, own**4, own**2 * crossed, crossed**2, within**2
    means = dict(zip(products, brackets, strict=True)) | {own**2 * within: brackets[-1]}
    means |= {own * within: 0, crossed * within: 0}

    def mean(product: sympy.Expr) -> sympy.Expr:
        return sympy.Add(*(c * means[m] for m, c in sympy.expand(product).as_coefficients_dict().items()))

    summary = "n times the variance of log(s**2), less the part that is linear in the estimate's error."
    return Formula("variance_noise", mean(influence**2) - mean(influence * own) ** 2, brackets, summary)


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
