"""The ``numeric`` command: its subcommands, and how it ends when something goes wrong."""

import importlib
import importlib.util
import io
import sys
from collections.abc import Sequence

import typer

from numeric.cli.groups import with_groups
from numeric.cli.terminal import say

COMMANDS = ("density", "spectrum", "statistic", "parameter", "coverage")
HELP = """Confidence intervals with higher-order corrections, from a data file.

Example:

    numeric density examples/engel.csv --column income --at 500 --at 1000
"""
_INTERRUPTED = 130  # as a shell reports SIGINT


def build_app() -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(help=HELP)(lambda: None)
    for name in COMMANDS:
        if importlib.util.find_spec(f"numeric.cli.{name}"):
            app.command(name)(with_groups(getattr(importlib.import_module(f"numeric.cli.{name}"), name)))
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command line, and end with SystemExit."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(
            errors="backslashreplace"
        )  # a column's name may not fit the terminal's encoding
    try:
        build_app()(arguments, prog_name="numeric")
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except (ValueError, TypeError, OSError, MemoryError, ImportError) as error:
        say(f"error: {_message(error)}")
        sys.exit(1)


def _message(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "there is not enough memory for this; use fewer rows, points or resamples"
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return str(error)
