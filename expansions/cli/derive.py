"""``expansions derive``: print a statistic's expansion, or a kernel estimator's errors."""

from functools import partial
from typing import Annotated, Any

import sympy as sp
import typer

from expansions.algebra.traversal import symbols_in
from expansions.cli import estimators, families, options
from expansions.cli.destination import Destination
from expansions.cli.report import written
from expansions.cli.streams import progress, say, write_utf8
from expansions.cli.subjects import Subject
from expansions.edgeworth.parts import PARTS, chosen_parts, first_left_out
from expansions.formulas.page import without_notes
from expansions.smoothing.estimators.kernel_estimator import asymptotics_of
from expansions.smoothing.estimators.page import RESULTS, page_of, results_of
from expansions.statistics.expansion import Expansion, derivation_of
from expansions.statistics.page import goes_in_twos, offered_parts

_USUAL = ["cdf", "asymptotic-variance", "bias", "variance"]

Show = Annotated[
    list[str] | None,
    typer.Option(
        metavar="PART",
        help=f"What to print: all, or any of {', '.join(PARTS)}. Repeat it, or use commas. "
        f"Only these are derived. By default {', '.join(_USUAL)}. A kernel estimator has "
        f"{', '.join(RESULTS).replace('_', '-')}.",
    ),
]
Hermite = Annotated[bool, typer.Option("--hermite", help="Write the terms in Hermite polynomials.")]


def derive(
    subject: Subject,
    show: Show = None,
    hermite: Hermite = False,
    format: options.Format = None,
    output: options.Output = None,
    force: options.Force = False,
    power: estimators.Power = None,
) -> None:
    """Print a statistic's Edgeworth expansion, bias and variance; or a kernel estimator's errors.

    It expands T = sqrt(n) (statistic - true value)/s, where s^2 is the asymptotic variance.

    Examples:

        expansions derive "E(X)/E(Y)" --order 1 --studentize

        expansions derive variance --given "X=Exponential(1)" --show quantile --format latex

        expansions derive "g(E(X))" --function g --show bias

        expansions derive m --solve "m=E(tanh(X - m))" --order 1

        expansions derive "f(h)" --kernel generic --derivative 1

        expansions derive local-polynomial --degree 1 --boundary left --kernel epanechnikov

        expansions derive "shape*scale" --family gamma --show bias,variance

        expansions derive --family "log(t) - t*X" --parameter t=0,inf --support 0,inf
    """
    destination, form = Destination(output, force), options.form_for(format, output)
    write = partial(written, form, to_file=destination.path is not None)
    if form is options.OutputFormat.json:
        options.refuse("JSON", hermite=hermite)
    if (kind := subject.kind) != "a kernel estimator":
        options.refuse(kind, power=power)
    with progress() as update:
        if subject.model and not subject.formula:
            options.refuse("a family without a FORMULA", show=show, hermite=hermite)
            likelihood = subject.derived(update)
            facts = families.facts_of(likelihood)
            result, notes = write(partial(families.page_of, likelihood, facts), lambda: facts), facts["notes"]
        elif kind == "a kernel estimator":
            options.refuse(kind, hermite=hermite)
            smoother = asymptotics_of(subject.derived(update))
            results, notes = results_of(smoother, show or "all", power)
            result = write(
                partial(page_of, smoother, results, ()),
                partial(estimators.facts_of, smoother, results, notes),
            )
        else:
            asked = show and chosen_parts(show, offered_parts(subject.studentize))
            table = options.given_table(subject.given)
            expansion = subject.derived(update)
            parts, notes = (asked, []) if asked else _usual_parts(expansion)
            result = write(
                lambda: without_notes(expansion.show(parts, hermite=hermite)),
                partial(_facts, expansion, table or {}, parts, notes),
            )
            notes = [*notes, *derivation_of(expansion).notes]
    if form is options.OutputFormat.latex:
        write_utf8()
    destination.write(result)
    for note in notes:
        say(f"Note: {note}")


def _usual_parts(expansion: Expansion) -> tuple[list[str], list[str]]:
    """What is printed unless --show says otherwise, with any note on that."""
    if derivation_of(expansion).at(0).function.is_degenerate:
        return ["value", "bias"], [
            "The first derivative vanishes, so the limit is not normal: there are no terms."
        ]
    return _USUAL if expansion.order else ["asymptotic-variance"], []


def _facts(expansion: Expansion, given: dict[str, str], parts: list[str], notes: list[str]) -> dict[str, Any]:
    derivation = derivation_of(expansion)
    solve = derivation.given.statistics.solve
    in_twos = goes_in_twos(derivation.given.statistics)
    results = {PARTS[name].attribute: getattr(expansion, PARTS[name].attribute) for name in parts}
    left_out = {PARTS[name].attribute: first_left_out(name, expansion.order, in_twos) for name in parts}
    present = symbols_in(sp.Tuple(*results.values()))
    return {
        "statistic": expansion.statistic,
        **({"solve": {str(u): zero for u, zero in solve.items()}} if solve else {}),
        "variables": expansion.variables,
        "order": expansion.order,
        "studentize": expansion.studentize,
        "given": given,
        **results,
        "remainders": {attribute: _orders(powers) for attribute, powers in left_out.items() if powers},
        "legend": {p.symbol.name: p.meaning for p in derivation.given.named(present)},
        "notes": [*notes, *derivation.notes],
    }


def _orders(powers: list[int]) -> str | list[str]:
    orders = [f"O(n**({sp.Rational(-power, 2)}))" for power in powers]
    return orders if orders[1:] else orders[0]
