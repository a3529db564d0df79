"""Options that mean the same in every command."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from types import ModuleType
from typing import Annotated, Any

import typer

from numeric.formulas import Samples
from numeric.modules import load_module

_PATH = re.compile(r"[\w ~:-]*[./][\w ./-]*")

SYMMETRIC_HELP = "Take the correction from the expansion of the pivot's absolute value."
RESAMPLES_HELP = "The resamples for a bootstrap or a band."

ConfidenceLevel = Annotated[
    float,
    typer.Option("--confidence-level", "--level", metavar="P", help="The confidence level, between 0 and 1."),
]
Alternative = Annotated[
    str,
    typer.Option(
        metavar="SIDE", help="'two-sided'; 'less' for an upper limit only; 'greater' for a lower one."
    ),
]
Seed = Annotated[
    int, typer.Option(min=0, metavar="N", help="Seed of the random numbers, where a method draws any.")
]
Plot = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE", help="Draw the result in this .png, .svg or .pdf file.", rich_help_panel="Output"
    ),
]


def in_panel(panel: str, **settings: Any) -> Callable[..., Any]:
    """A function that makes options, which the help lists under one heading."""

    def option(metavar: str, text: str, *names: str) -> Any:
        return typer.Option(*names, metavar=metavar, help=text, rich_help_panel=panel, **settings)

    return option


def one_of(names: Iterable[str], what: str) -> str:
    """The help of an option that takes a name.

    >>> one_of(["exact", "series"], "The jackknife")
    'The jackknife: exact or series.'
    """
    *others, last = names
    return f"{what}: {', '.join(others)} or {last}."


def is_module(text: str) -> bool:
    """Whether an option names a generated file. That depends on the text alone, and no formula ends so."""
    return text.lower().endswith(".py")


def chosen_statistic(text: str) -> str | ModuleType:
    """The module in a generated file; or else the text, which is a name or a formula."""
    if is_module(text):
        return load_module(text)
    if _PATH.fullmatch(text):
        raise ValueError(
            f"--statistic {text!r:.60} is no name and no formula; write a formula in means, such as "
            "'E(X)/E(Y)', or name a generated file that ends in .py"
        )
    return text


def sample_names(entries: list[str] | None) -> Samples | None:
    """The names in each --sample.

    >>> sample_names(["X", "U, V"])
    (('X',), ('U', 'V'))
    """
    return tuple(tuple(name.strip() for name in entry.split(",")) for entry in entries or ()) or None


def number_or_name(text: str) -> float | str:
    """The value of an option that takes a number or the name of a rule."""
    try:
        return float(text)
    except ValueError:
        return text
