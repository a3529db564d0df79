"""``expansions saddlepoint``: the tails of a mean, as formulas, as numbers or as a module."""

import warnings
from typing import Annotated, Any

import typer

from expansions.cli import options
from expansions.cli.destination import Destination
from expansions.cli.report import written
from expansions.cli.streams import progress, say, write_utf8
from expansions.codegen.modules import generate
from expansions.formulas.page import Page, Row, without_notes
from expansions.formulas.parser import parse
from expansions.saddlepoints.approximation import Saddlepoint

Distribution = Annotated[
    str,
    typer.Argument(
        metavar="DISTRIBUTION",
        help="That of one observation, such as 'Gamma(2, 1)'; or its cumulant generating function in t.",
        show_default=False,
    ),
]
Given = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=VALUE", help="A parameter's value, or a name's distribution. Repeat it."),
]
Size = Annotated[
    int | None, typer.Option("--n", metavar="N", help="The sample size, for --at and --quantile.")
]
At = Annotated[
    list[str] | None,
    typer.Option(metavar="X", help="Give the pdf, cdf and sf here. Repeat it, or use commas."),
]
Quantile = Annotated[
    list[str] | None, typer.Option(metavar="P", help="Give this quantile. Repeat it, or use commas.")
]
Method = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The tail's formula: lugannani-rice, as by default, or r-star."),
]
Order = Annotated[
    int | None, typer.Option(metavar="N", help="The highest power of n^(-1/2) in the density. By default 2.")
]
Span = Annotated[str, typer.Option(metavar="H", help="The step of an observation's lattice, or 0 for none.")]
Offset = Annotated[str, typer.Option(metavar="A", help="One point of that lattice.")]
Correction = Annotated[
    str, typer.Option(metavar="NAME", help="Daniels' 'first' or 'second' continuity correction.")
]


def saddlepoint(
    distribution: Distribution,
    n: Size = None,
    at: At = None,
    quantile: Quantile = None,
    method: Method = None,
    given: Given = None,
    order: Order = None,
    span: Span = "auto",
    offset: Offset = "auto",
    correction: Correction = "second",
    format: options.Format = None,
    language: options.NamedLanguage = None,
    output: options.Output = None,
    force: options.Force = False,
) -> None:
    """Print the saddlepoint approximation for a mean, evaluate it, or write its module.

    It writes the module if --language is named, or if the name of --output ends in .py or .R.

    Examples:

        expansions saddlepoint "Gamma(k, 1)"

        expansions saddlepoint "-log(1 - t)" --n 5 --at 2,6 --quantile 0.999

        expansions saddlepoint "Binomial(20, p)" -o binomial.R
    """
    destination, form = Destination(output, force), options.form_for(format, output)
    is_module = language is not None or (
        output is not None and output.suffix.lower() in options.MODULE_ENDINGS
    )
    if is_module:
        options.refuse("a module", n=n, at=at, quantile=quantile, method=method, format=format)
    elif not (at or quantile):
        options.refuse("the formulas, without --at or --quantile", n=n, method=method)
    elif n is None:
        raise ValueError("--at and --quantile need the sample size; add --n")
    with progress(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RuntimeWarning)
        choices = 2 if order is None else order, options.given_table(given), span.strip(), offset.strip()
        tail = Saddlepoint(distribution.strip(), *choices, correction)  # type: ignore[arg-type]
        values = _values(tail, n, _numbers(at), _numbers(quantile), method) if n is not None else None
        notes = [*tail.notes, *dict.fromkeys(f"{str(each.message).capitalize()}." for each in caught)]
        if is_module:
            result = generate(tail, language=options.module_language(language, output))
        else:
            result = written(
                form,
                lambda: _table(values) if values else without_notes(tail.show()),
                lambda: {"cgf": tail.cgf, **(values or _formulas(tail)), "notes": notes},
                to_file=destination.path is not None,
            )
    write_utf8()
    destination.write(result)
    if is_module and destination.path:
        say(f"Wrote {destination.path}")
    for note in notes:
        say(f"Note: {note}")


def _numbers(entries: list[str] | None) -> list[float]:
    values = list(map(parse, options.names_in(entries)))
    if wrong := [value for value in values if not (value.is_number and value.is_real)]:
        raise ValueError(f"--at and --quantile take numbers, not {wrong[0]}")
    return list(map(float, values))


def _values(
    tail: Saddlepoint, n: int, at: list[float], levels: list[float], method: str | None
) -> dict[str, Any]:
    if tail.parameters:
        raise ValueError(f"{tail.parameters[0]} has no value; add --given {tail.parameters[0]}=VALUE")
    module, named = tail.compile(), {"method": method or "lugannani-rice"}
    x = [*at, *module.quantile(levels, n, **named).tolist()]
    columns = {
        "x": x,
        "pdf": module.pdf(x, n),
        "cdf": module.cdf(x, n, **named),
        "sf": module.sf(x, n, **named),
    }
    rows = zip(*(map(float, column) for column in columns.values()), strict=True)
    points = [
        {k: v if abs(v) < float("inf") else str(v) for k, v in zip(columns, row, strict=True)} for row in rows
    ]
    return {"n": n, **named, "points": points}


def _table(values: dict[str, Any]) -> Page:
    rows: list[Row] = [[f"The mean of {values['n']}, with the {values['method']} tails"]]
    for point in values["points"]:
        rows.append(["  " + ", ".join(f"{name} = {float(value):.10g}" for name, value in point.items())])
    return Page(rows)


def _formulas(tail: Saddlepoint) -> dict[str, Any]:
    names = ("mean", "variance", "span", "offset", "order", "saddlepoint", "pdf_terms", "w", "u", "r_star")
    return {name: getattr(tail, name) for name in names} | {"pdf": tail.pdf(), "sf": tail.sf()}
