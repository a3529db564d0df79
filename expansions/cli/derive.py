"""``expansions derive``: print a statistic's expansion, or a density estimator's errors."""

from typing import Annotated

import sympy as sp
import typer

from expansions.algebra.traversal import symbols_in
from expansions.checking.parts import PARTS, expansion_of
from expansions.cli import options
from expansions.cli.destination import Destination
from expansions.cli.report import Report
from expansions.cli.streams import progress, say, write_utf8
from expansions.edgeworth.printing import remainder
from expansions.formulas.writing import words
from expansions.smoothing.estimators.density_estimator import DensityEstimator
from expansions.smoothing.estimators.names import estimator
from expansions.statistics.expansion import Expansion

_USUAL = ["cdf", "asymptotic-variance", "bias", "variance"]

# What each series means, as text and as LaTeX; {} is the sum of its terms, and {rest} what is left out.
_MEANINGS = {
    "cdf": ("P(T <= x) = Phi(x) + phi(x) {}{rest}", r"P(T \le x) &= \Phi(x) + \phi(x) {}{rest}"),
    "pdf": ("The density of T is phi(x) (1 + {}){rest}", r"f_T(x) &= \phi(x) \bigl(1 + {}\bigr){rest}"),
    "quantile": ("The quantile of T at Phi(x) is x + {}{rest}", r"F_T^{{-1}}(\Phi(x)) &= x + {}{rest}"),
    "normalizing": ("Phi^-1(P(T <= x)) = x + {}{rest}", r"\Phi^{{-1}}(F_T(x)) &= x + {}{rest}"),
    "symmetric-cdf": (
        "P(abs(T) <= x) = 2 Phi(x) - 1 + 2 phi(x) {}{rest}",
        r"P(|T| \le x) &= 2 \Phi(x) - 1 + 2 \phi(x) {}{rest}",
    ),
    "symmetric-quantile": (
        "The quantile of abs(T) at 2 Phi(x) - 1 is x + {}{rest}",
        r"F_{{|T|}}^{{-1}}(2 \Phi(x) - 1) &= x + {}{rest}",
    ),
    "limit": (
        "With sample moments in the terms, P(T <= x + {}) = Phi(x){rest}",
        r"P\bigl(T \le x + {}\bigr) &= \Phi(x){rest} \text{{, with sample moments in the terms}}",
    ),
}
_CUMULANTS = {"cumulants": "The cumulants of T", "statistic-cumulants": "The cumulants of the statistic"}

Show = Annotated[
    list[str] | None,
    typer.Option(
        metavar="PART",
        help=f"What to print: all, or any of {', '.join(PARTS)}. Repeat it, or use commas.",
        show_default=", ".join(_USUAL),
    ),
]


def derive(
    formula: options.Subject,
    order: options.Order = None,
    studentize: options.Studentize = False,
    given: options.Given = None,
    show: Show = None,
    basis: options.Basis = options.Symbols.auto,
    kernel: options.KernelName = None,
    format: options.Format = None,
    output: options.Output = None,
    force: options.Force = False,
) -> None:
    """Print a statistic's Edgeworth expansion, bias and variance.

    T is sqrt(n) (statistic - its true value)/s, where s^2 is the asymptotic variance.

    Examples:

        expansions derive "E(X)/E(Y)" --order 1 --studentize

        expansions derive variance --given "X=Exponential(1)" --show quantile --format latex
    """
    destination, report = Destination(output, force), Report(options.form_for(format, output))
    with progress() as update:
        if options.is_estimator(formula := formula.strip()):
            options.refuse(
                "a density estimator", order=order, studentize=studentize, given=given, show=show, basis=basis
            )
            _describe_estimator(report, estimator(formula, kernel=kernel or "gaussian"))
        else:
            options.refuse("a statistic", kernel=kernel)
            usual = ["asymptotic-variance"] if order == 0 else _USUAL
            parts, table = _parts(show or usual, studentize), options.given_table(given)
            choices = {"order": 2 if order is None else order, "studentize": studentize, "basis": basis.value}
            _describe(report, expansion_of(formula, table, **choices, progress=update), table or {}, parts)
        result = str(report)
    if report.form is options.OutputFormat.latex:
        write_utf8()
    destination.write(result)
    for note in report.data["notes"]:
        say(f"Note: {note}")


def _parts(show: list[str], studentize: bool) -> list[str]:
    names = [name.strip().lower().replace("_", "-") for each in show for name in each.split(",")]
    if unknown := [name for name in names if name not in (*PARTS, "all")]:
        raise ValueError(f"cannot show {unknown[0][:40]!r}; choose all, or from {', '.join(PARTS)}")
    if "limit" in names and not studentize:
        raise ValueError("confidence limits need an estimated variance; add --studentize")
    return [name for name in PARTS if name in names or ("all" in names and (studentize or name != "limit"))]


def _describe(report: Report, expansion: Expansion, given: dict[str, str], parts: list[str]) -> None:
    results = {name: getattr(expansion, PARTS[name].attribute) for name in parts}
    left_out = {name: _first_left_out(name, expansion.order) for name in parts}
    present = symbols_in(sp.Tuple(*results.values()))
    legend = [parameter for parameter in expansion.legend if parameter.symbol in present]
    report.data = {
        "statistic": expansion.statistic,
        "variables": expansion.variables,
        "order": expansion.order,
        "studentize": expansion.studentize,
        "given": given,
        **{PARTS[name].attribute: result for name, result in results.items()},
        "remainders": {PARTS[name].attribute: _in_words(first) for name, first in left_out.items() if first},
        "legend": {parameter.symbol.name: parameter.meaning for parameter in legend},
        "notes": expansion.notes,
    }
    kind = "Studentized" if expansion.studentize else "Standardized"
    known = "".join(f", {name} = {' '.join(value.split())}" for name, value in given.items())
    report.sentence(f"{kind} ", expansion.statistic, f", to order {expansion.order}{known}")
    for name in parts:
        if PARTS[name].letter:
            _series(report, name, results[name], left_out[name])
    if singles := [name for name in parts if not PARTS[name].letter]:
        report.gap()
        report.sentence("The statistic itself")
        for name in singles:
            rest = remainder(*left_out[name]) if left_out[name] else ("", "")
            report.equation(name.replace("-", " "), results[name], rest=rest)
    if legend:
        report.gap()
        report.sentence("where")
    for p in legend:
        report.row([f"  {p.symbol}: {p.meaning}"], [p.symbol, " &: ", words(p.meaning)])


def _first_left_out(name: str, order: int) -> list[int]:
    """The first power of n**(-1/2) that a part lacks: one for each cumulant, and none if it is exact."""
    # A cumulant's powers go up in twos: the statistic's are even, and T's r-th has those of r's parity.
    of_statistic = [(r + order) // 2 * 2 + 2 for r in range(1, order + 3)]
    special = {
        "cumulants": [power - r for r, power in enumerate(of_statistic, 1)],
        "statistic-cumulants": of_statistic,
        "bias": [max(of_statistic[0], 4)],
        "variance": [of_statistic[1]],
    }
    return special.get(name, [order + 1] if PARTS[name].letter else [])


def _in_words(powers: list[int]) -> str | list[str]:
    orders = [remainder(power)[0].removeprefix(" + ") for power in powers]
    return orders if orders[1:] else orders[0]


def _series(report: Report, name: str, terms: tuple[sp.Expr, ...], left_out: list[int]) -> None:
    letter = PARTS[name].letter
    report.gap()
    if name in _CUMULANTS:
        report.sentence(_CUMULANTS[name])
    else:
        (plain, typeset), rest = _MEANINGS[name], remainder(*left_out)
        report.row(
            [plain.format(f"sum n**(-r/2) {letter}_r(x)", rest=rest[0])],
            [
                typeset.format(
                    rf"\textstyle\sum_{{r=1}}^{{{len(terms)}}} n^{{-r/2}} {letter}_r(x)", rest=rest[1]
                )
            ],
        )
    argument = "" if name in _CUMULANTS else "(x)"
    for r, term in enumerate(terms, 1):
        rest = remainder(left_out[r - 1]) if name in _CUMULANTS else ("", "")
        report.equation(f"{letter}{r}{argument}", term, sp.latex(sp.Symbol(f"{letter}{r}")) + argument, rest)


def _describe_estimator(report: Report, derived: DensityEstimator) -> None:
    results = {"bias": derived.bias(), "variance": derived.variance, "amse": derived.amse}
    notes = []
    try:
        results["bandwidth_constant"] = derived.bandwidth_constant()
    except ValueError as error:
        notes.append(f"There is no normal scale rule: {error}.")
    smaller = dict.fromkeys(("bias", "variance"), "terms of smaller order")
    report.data = {
        "estimator": derived.name,
        **results,
        "bias_order": derived.bias_order,
        "remainders": smaller,
        "notes": notes,
    }
    report.sentence(f"The density estimator {derived.name}")
    for name, result in results.items():
        rest = (f" + {smaller[name]}", f" + {words(smaller[name])}") if name in smaller else ("", "")
        report.equation(name.replace("_", " "), result, rest=rest)
    if (constant := results.get("bandwidth_constant")) is not None and constant.is_number:
        rate = 2 * derived.bias_order + 1
        report.sentence(f"For normal data the best bandwidth is {float(constant):.4f} sigma n^(-1/{rate})")
