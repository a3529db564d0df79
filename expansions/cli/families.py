"""The options that describe a parametric family, and what the commands derive for one."""

import re
from dataclasses import dataclass
from typing import Annotated, Any

import typer

from expansions.cli import options
from expansions.formulas.page import Page, Row, equation, without_notes
from expansions.formulas.parser import Ends
from expansions.likelihood.likelihood import Likelihood, member_of
from expansions.likelihood.named import FAMILIES
from expansions.likelihood.page import likelihood_page

_DIGITS = 10  # of a constant, above its exact form
_PANEL = "Maximum likelihood"

Family = Annotated[
    str | None,
    typer.Option(
        "--family",
        "--log-density",
        metavar="FAMILY",
        help=f"One of {', '.join(FAMILIES)}; or a log density in X. "
        "The statistic is then a function of its parameters, such as 'shape*scale'.",
        rich_help_panel=_PANEL,
    ),
]
Estimated = Annotated[
    list[str] | None,
    typer.Option(
        "--parameter",
        "--range",  # as in `numeric likelihood`
        metavar="NAME=LOW,HIGH",
        help="A parameter that is estimated, with its range, such as 'k=0,inf', or by its name alone. "
        "Repeat it for each. Any other symbol is known.",
        rich_help_panel=_PANEL,
    ),
]
Support = Annotated[
    str | None,
    typer.Option(
        metavar="LOW,HIGH",
        help="The ends of a log density's support, such as '0,inf'.",
        rich_help_panel=_PANEL,
    ),
]
Discrete = Annotated[
    bool,
    typer.Option(
        "--discrete", help="The log density is a log probability of whole numbers.", rich_help_panel=_PANEL
    ),
]
Information = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="With --studentize: use the 'expected' information, as by default, or the 'observed'.",
        rich_help_panel=_PANEL,
    ),
]


@dataclass(frozen=True)
class FamilyOptions:
    """The options of a family. It is true if one was named."""

    family: Family = None
    parameter: Estimated = None
    support: Support = None
    discrete: Discrete = False
    information: Information = None

    def __post_init__(self) -> None:
        if self.family is None:
            options.refuse("a formula without --family", **vars(self))

    def __bool__(self) -> bool:
        return self.family is not None

    def likelihood(self) -> Likelihood:
        """The family."""
        parameters: dict[str, Ends | None] = {}
        for entry in self.parameter or ():
            names, has_range, ends = entry.partition("=")
            for name in options.names_in([names]):
                if name in parameters:
                    raise ValueError(f"--parameter names {name} twice; name it once")
                parameters[name] = options.read_ends(ends, "--parameter") if has_range else None
        support = None if self.support is None else options.read_ends(self.support, "--support")
        try:
            return Likelihood(str(self.family).strip(), parameters or None, support, self.discrete or None)
        except ValueError as error:
            raise ValueError(_in_options(str(error))) from None

    def derived(self, formula: str | None, given: list[str] | None, **choices: Any) -> Any:
        """The expansion of a function of the estimates; with none, the likelihood. Both are under --given."""
        found: Any
        if formula:
            if self.information == "observed" and not choices["studentize"]:
                raise ValueError("the observed information is an estimate; add --studentize")
            choices["order"] = 2 if choices["order"] is None else choices["order"]
            choices["information"] = self.information or "expected"
            found = self.likelihood().expand(formula, **choices)
        else:
            named = {name: choices[name] for name in ("order", "studentize")}
            options.refuse("a family without a FORMULA", **named, information=self.information)
            found = self.likelihood()
        return found.given(table) if (table := options.given_table(given)) else found


def _in_options(message: str) -> str:
    """A message that names `Likelihood`'s keywords, with the options in their place."""
    message = re.sub(r"parameters=\{'(\w+)': \(0, None\)\}", r"--parameter \1=0,inf", message)
    for keyword, option in (
        ("parameters=", "parameter"),
        ("support=", "support"),
        ("discrete=True", "discrete"),
        ("discrete=", "discrete"),
    ):
        message = message.replace(keyword, f"--{option}")
    return message


def facts_of(likelihood: Likelihood) -> dict[str, Any]:
    """The information, and each parameter's first bias and Bartlett factor."""
    names = list(map(str, likelihood.parameters))
    facts = {
        "log_density": likelihood.log_density,
        "parameters": names,
        "information": likelihood.information.tolist(),
        "bias": {name: likelihood.expand(name, order=1).bias for name in names},
    }
    notes = []
    try:
        facts["bartlett_factor"] = {name: likelihood.bartlett_factor(name) for name in names}
    except ValueError as reason:
        notes.append(f"There is no Bartlett factor: {reason}.")
    results = [value for key in ("bias", "bartlett_factor") for value in facts.get(key, {}).values()]
    present = set().union(*(result.free_symbols for result in results))
    legend = {line.symbol.name: line.meaning for line in member_of(likelihood).named(present)}
    return facts | {"legend": legend, "notes": [*notes, *likelihood.notes]}


def page_of(likelihood: Likelihood, facts: dict[str, Any]) -> Page:
    """The same, laid out."""
    headings = {
        "bias": ("bias", "The first term of each estimate's bias"),
        "bartlett_factor": ("b", "The Bartlett factor for each parameter: E(W) = 1 + b/n"),
    }
    rows: list[Row] = []
    for key, (letter, heading) in headings.items():
        rows += [[heading]] if key in facts else []
        for name, value in facts.get(key, {}).items():
            is_constant = value.is_number and not value.is_Number
            forms = [value.evalf(_DIGITS), value] if is_constant else [value]
            rows += [equation(f"{letter}({name})", form) for form in forms]
    return without_notes(likelihood_page(member_of(likelihood), likelihood.information, rows))
