"""The ``numeric`` command: its subcommands, and how it ends when something goes wrong."""

import io
import sys
from collections.abc import Sequence
from importlib.metadata import version
from typing import Annotated

import typer

from numeric.cli.commands import MainCommand, Subcommand
from numeric.cli.coverage import coverage
from numeric.cli.density import density
from numeric.cli.examples import examples
from numeric.cli.groups import with_groups
from numeric.cli.likelihood import likelihood
from numeric.cli.messages import in_flags
from numeric.cli.parameter import parameter
from numeric.cli.spectrum import spectrum
from numeric.cli.statistic import statistic
from numeric.cli.terminal import say

HELP = """Confidence intervals with higher-order corrections, from a data file.

An option that is left at auto is chosen to suit the others.
The result goes to standard output, and notes to standard error.

Example, of which the first line writes the data:

    numeric examples

    numeric density examples/engel.csv --column income --at 500 --at 1000
"""
_INTERRUPTED = 130  # as a shell reports SIGINT


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"edgewise {version('edgewise')}")
        raise typer.Exit


def _before_command(
    _: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit."),
    ] = False,
) -> None:
    """The options that belong to no subcommand."""


def build_app() -> typer.Typer:
    app = typer.Typer(
        cls=MainCommand,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(help=HELP)(_before_command)
    for command in (density, spectrum, statistic, parameter, likelihood, coverage, examples):
        app.command(cls=Subcommand)(with_groups(command))
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command line, and end with SystemExit."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name may not fit the terminal's encoding
    try:
        build_app()(arguments, prog_name="numeric")
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except Exception as error:  # a generated module or a library may raise anything
        say(f"error: {_message(error)}")
        sys.exit(1)


def _message(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "there is not enough memory for this; use fewer rows, points or resamples"
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, ValueError | TypeError | OSError | ImportError):
        return in_flags(str(error))
    return f"this failed unexpectedly ({type(error).__name__}: {error}); please report it with the command"
