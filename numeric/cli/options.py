"""Options that mean the same in every command."""

from pathlib import Path
from typing import Annotated

import typer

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


def number_or_name(text: str) -> float | str:
    """The value of an option that takes a number or the name of a rule."""
    try:
        return float(text)
    except ValueError:
        return text
