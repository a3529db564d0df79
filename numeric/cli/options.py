"""Options that mean the same in every command."""

import re
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Annotated, Any

import typer

from numeric.formulas import Samples
from numeric.modules import load_module

_PATH = re.compile(r"[\w ~:-]*[./][\w ./-]*")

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
Weights = Annotated[
    str | None, typer.Option(metavar="NAME", help="A column of weights, read beside the data.")
]
Plot = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE", help="Draw the result in this .png, .svg or .pdf file.", rich_help_panel="Output"
    ),
]


def in_panel(panel: str, **settings: Any) -> Callable[..., Any]:
    """A maker of options that the help lists under one heading. It takes the value's name, the help, and flags."""

    def option(metavar: str, text: str, *names: str) -> Any:
        return typer.Option(*names, metavar=metavar, help=text, rich_help_panel=panel, **settings)

    return option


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
