"""The ``expansions`` command: its subcommands, and how it ends when something goes wrong."""

import io
import sys
from collections.abc import Sequence
from importlib.metadata import version
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from expansions.algebra.failures import plain_errors
from expansions.cli.check import check
from expansions.cli.derive import derive
from expansions.cli.generate import generate
from expansions.cli.groups import with_groups
from expansions.cli.saddlepoint import saddlepoint
from expansions.cli.streams import Status, say

HELP = """Derive Edgeworth expansions, check formulas against them, and generate their code.

Example:

    expansions derive "E(X)/E(Y)" --order 1 --studentize
"""
_SHORT_OPTIONS = ("-h", "-o")


class _BareFlags:
    """A flag takes no value, so its help shows no type."""

    def get_params(self, ctx: Any) -> Any:
        parameters = super().get_params(ctx)  # type: ignore[misc]
        for parameter in parameters:
            if getattr(parameter, "is_flag", False):
                parameter.metavar = ""
        return parameters


class _Command(_BareFlags, TyperCommand):
    pass


class _Group(_BareFlags, TyperGroup):
    pass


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
        cls=_Group,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(help=HELP)(_before_command)
    for command in (derive, check, generate, saddlepoint):
        app.command(cls=_Command)(with_groups(command))
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command line, and end with SystemExit."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name may not fit the terminal's encoding
    try:
        with plain_errors("the result"):
            build_app()(_shielded(sys.argv[1:] if arguments is None else arguments), prog_name="expansions")
    except KeyboardInterrupt:
        sys.exit(Status.INTERRUPTED)
    except Exception as error:  # a traceback would exit with 1, which a script reads as "different"
        say(f"error: {_message(error)}")
        sys.exit(Status.ERROR)


def _shielded(arguments: Sequence[str]) -> list[str]:
    """Put a space before a formula such as -x/3, so that it is not taken for an option."""
    shielded = list(arguments)
    for i, word in enumerate(arguments[1:], 1):
        is_option = word in (*_SHORT_OPTIONS, "-") or word.startswith("--")
        if word.startswith("-") and not is_option and arguments[i - 1] not in ("-o", "--output"):
            shielded[i] = f" {word}"
    return shielded


def _message(error: Exception) -> str:
    if isinstance(error, MemoryError | RecursionError):
        return "this is too large to work out; use a lower order or a simpler formula"
    if isinstance(error, ValueError | TypeError | OSError):
        return str(error)
    return f"this failed inside Edgewise ({type(error).__name__}: {error}); please report it with the command"
