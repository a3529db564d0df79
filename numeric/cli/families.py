"""The flags that name a family, in `numeric likelihood` and in a study of its intervals."""

import re
from dataclasses import dataclass, field
from types import ModuleType
from typing import Annotated

import typer

from numeric._generated.likelihoods import FAMILIES
from numeric.cli.options import is_module
from numeric.formulas import Ends, family_table
from numeric.likelihood.family import Family, family_of
from numeric.modules import load_module

_PANEL = "Family"
_INFINITE = re.compile(r"[-+]?(inf|infinity|oo)|none|", re.IGNORECASE)
_NAME = re.compile(r"(?!.*\bX\b)[^\W\d][\w .-]*")  # a log density has X, or some other sign

FamilyFlag = Annotated[
    str | None,
    typer.Option(
        "--family",
        "--log-density",
        metavar="NAME",
        help=f"One of {', '.join(FAMILIES)}. Or a log density in X, with --range and --support. Or a FILE.py "
        "from 'expansions generate', which is imported: its code runs, so name only a file that you trust.",
        rich_help_panel=_PANEL,
    ),
]
RangeFlags = Annotated[
    list[str] | None,
    typer.Option(
        "--range",
        metavar="NAME=LOW,HIGH",
        help="Declare a parameter of a log density, with its range, as k=0,inf; or by its name alone, if it "
        "may be any number. Give one for each. (The expansions command also calls this --parameter.)",
        rich_help_panel=_PANEL,
    ),
]
SupportFlag = Annotated[
    str | None,
    typer.Option(
        metavar="LOW,HIGH", help="The range of X in a log density, as 0,inf.", rich_help_panel=_PANEL
    ),
]
DiscreteFlag = Annotated[
    bool, typer.Option("--discrete", help="In the log density, X is a whole number.", rich_help_panel=_PANEL)
]
PARAMETER_HELP = (
    "What the interval is for: one of the family's parameters; mean, sd, variance, median or "
    "'quantile(0.9)'; or a formula in those. To declare a log density's parameters, use --range."
)
_TWO_FLAGS = "here --parameter only picks what the interval is for, and --range declares a parameter"


@dataclass(frozen=True)
class FamilyFlags:
    """A name, a generated file, or a log density with what it needs.

    >>> FamilyFlags("log(t) - t*X", ["t=0,inf"], "0,inf").chosen().parameters
    {'t': Range(low=0.0, high=inf)}
    """

    family: FamilyFlag = None
    ranges: RangeFlags = field(default=None, hash=False)
    support: SupportFlag = None
    discrete: DiscreteFlag = False

    def __str__(self) -> str:
        return str(self.family)

    def chosen(self) -> str | ModuleType | Family:
        """What `likelihood_interval` takes as its family."""
        if (text := self.family) is None:
            raise ValueError(
                f"give --family: one of {', '.join(FAMILIES)}; a log density; or a generated file"
            )
        if not is_module(text) and not _NAME.fullmatch(text.strip()):
            return self._typed(text)
        if self != FamilyFlags(text):
            raise ValueError(f"--range, --support and --discrete go with a log density, and not with {text}")
        if is_module(text):
            return load_module(text)
        try:
            family_of(text)
        except ValueError:
            raise ValueError(
                f"no family is named {text!r:.60}; choose from {', '.join(FAMILIES)}. For any other, give "
                "its --log-density, with --range and --support"
            ) from None
        return text

    def _typed(self, text: str) -> Family:
        if not self.ranges:
            raise ValueError(
                f"a log density needs a --range for each of its parameters, as --range k=0,inf; {_TWO_FLAGS}"
            )
        pairs = (entry.partition("=") for entry in self.ranges)
        ranges = tuple((name.strip(), _ends(ends or ",", f"--range {name}")) for name, _, ends in pairs)
        if len(dict(ranges)) < len(ranges):
            raise ValueError("--range names a parameter twice")
        support = None if self.support is None else _ends(self.support, "--support")
        table = family_table(text, ranges, support, self.discrete)
        if unknown := table["constants"]:
            raise ValueError(f"the log density holds {unknown[0]}; give it a --range, or put a number for it")
        return Family(table)


def check_parameter(text: str | None) -> None:
    """Refuse a declaration, which is what --parameter takes in the ``expansions`` command.

    >>> check_parameter("k=0,inf")
    Traceback (most recent call last):
    ValueError: --parameter 'k=0,inf' has a range, but ...; write --parameter k, and ... --range k=0,inf
    """
    if found := re.fullmatch(r" *(\w{1,40}) *=.{1,40},.{1,40}", text or ""):
        raise ValueError(
            f"--parameter {text!r} has a range, but {_TWO_FLAGS}; write --parameter {found[1]}, and for a "
            f"log density also --range {found[0].replace(' ', '')}"
        )


def _ends(text: str, flag: str) -> Ends:
    """Each end is read as a formula, so it may be such as 2*pi."""
    ends = [end.strip() for end in re.sub(r"^\s*[(\[](.*)[)\]]\s*$", r"\1", text).split(",")]
    if len(ends) != 2 or ends[0].lower() in ("inf", "oo") or ends[1].lower() in ("-inf", "-oo"):
        raise ValueError(f"{flag} needs a lower end and a higher one, as 0,inf or 0,1; not {text!r:.40}")
    low, high = (None if _INFINITE.fullmatch(end) else end for end in ends)
    return low, high
