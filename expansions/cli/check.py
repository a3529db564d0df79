"""``expansions check``: compare a claimed formula with a derived one."""

from typing import Annotated, Any

import typer

from expansions.checking.comparison import check as compare
from expansions.checking.estimators import estimator_for
from expansions.checking.parts import Term as Named
from expansions.checking.verdict import findings
from expansions.cli import estimators, families, options
from expansions.cli.report import written
from expansions.cli.streams import Status, progress, say, show
from expansions.edgeworth.parts import PARTS
from expansions.formulas.page import Page
from expansions.smoothing.estimators.names import is_estimator

_TERMS = ", ".join(f"{part.letter}1 ({name})" if part.letter else name for name, part in PARTS.items())

Claimed = Annotated[
    str, typer.Argument(metavar="CLAIMED", help="The formula in doubt, as plain text or LaTeX.")
]
Derived = Annotated[
    str,
    typer.Argument(
        metavar="DERIVED", help="The formula to trust; or, with --term, a statistic or an estimator."
    ),
]
Term = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help=f"The statistic's formula to derive: {_TERMS}. Any number may replace 1. "
        "With --family, also information or bartlett, of the parameters that DERIVED names. "
        "For a kernel estimator: bias, variance, amse, amise, optimal-bandwidth, local-bandwidth, ...",
    ),
]
Order = Annotated[
    int | None,
    typer.Option(
        metavar="N", help="Compare a series in n at least to this order. By default three terms are compared."
    ),
]
Positive = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME", help="A symbol that is positive, as n, h and sigma are. Repeat it for each."
    ),
]
Tolerance = Annotated[
    float | None, typer.Option(metavar="R", help="A relative tolerance, for a claim with rounded numbers.")
]


def check(
    claimed: Claimed,
    derived: Derived,
    term: Term = None,
    order: Order = None,
    studentize: options.Studentize = False,
    given: options.Given = None,
    constants: options.Constants = None,
    functions: options.Functions = None,
    samples: options.Samples = None,
    solve: options.Solve = None,
    positive: Positive = None,
    rtol: Tolerance = None,
    format: Annotated[
        options.OutputFormat, typer.Option(case_sensitive=False, metavar="NAME", help="text, latex or json.")
    ] = options.OutputFormat.text,
    *,
    model: families.FamilyOptions,
    smoothing: estimators.EstimatorOptions,
) -> None:
    """Compare a claimed formula with a derived one.

    Exit status: 0 equal, or agreeing as series in n; 1 different; 2 an error; 3 undecided.

    Examples:

        expansions check "lambda3*(2x^2 + 1)/6" mean --term p1 --studentize

        expansions check "-6/(n + 1)" kurtosis --term bias --given "X=Normal(0, 1)"

        expansions check "E((X - E(X))^2)" "E(X^2) - E(X)^2"

        expansions check "11/6" sd --family normal --term bartlett

        expansions check "h^2 B21 m''(x)/2" local-linear --term bias
    """
    named = {"order": order, "studentize": studentize}
    with progress() as update:
        subject: Any = derived.strip()
        table = options.given_table(given)
        if not (model or functions or solve) and term and is_estimator(subject):
            subject = (
                estimator_for(claimed.strip(), subject, **smoothing.keywords)
                if smoothing.keywords
                else subject
            )
            table = estimators.given_table(given)
        else:
            smoothing.refuse("anything but a kernel estimator with a --term")
        if model and str(term).lower() in ("information", "bartlett"):
            options.refuse(f"the term {term}", **named, information=model.information)
            subject, term = model.derived(None, None, **named), f"{term}({subject})"
        elif model:
            least = order or Named.named(term or "bias").least_order
            subject = model.derived(subject, None, order=least, studentize=studentize, progress=update)
        result = compare(
            claimed.strip(),
            subject,
            term=term,
            order=order,
            studentize=studentize and not model,
            given=table,
            **options.declarations(constants, functions, samples, solve),
            positive=options.names_in(positive),
            rtol=rtol,
            progress=update,
        )
    example = result.counterexample
    facts = {
        "verdict": result.verdict,
        "holds": result.holds,
        "proved": result.proved,
        "agrees_through": result.agrees_through,
        "differs_at": result.differs_at,
        "claimed": result.claimed,
        "derived": result.derived,
        "coefficients": [coefficient._asdict() for coefficient in result.coefficients],
        "counterexample": example and example._asdict(),
        "notes": result.notes,
    }
    show(written(format, lambda: Page(findings(result)), lambda: facts))
    for note in result.notes:
        say(f"Note: {note}")
    raise typer.Exit(Status[result.verdict.upper()])
