"""What the commands do differently from typer's own."""

from collections import Counter
from typing import Any

from typer.core import TyperCommand, TyperGroup

from numeric.cli.terminal import say


class Subcommand(TyperCommand):
    """It warns of an option that takes one value and was given more, since many others can be repeated."""

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types_of_flags(super().get_params(ctx))

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        *_, given = self.make_parser(ctx).parse_args(list(args))
        for option, count in Counter(given).items():
            if count > 1 and not (option.multiple or getattr(option, "is_flag", False)):
                say(f"Note: {option.opts[0]} takes one value, but was given {count}; only the last is used.")
        return super().parse_args(ctx, args)


class MainCommand(TyperGroup):
    """The one that has the subcommands."""

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types_of_flags(super().get_params(ctx))


def _without_types_of_flags(parameters: list[Any]) -> list[Any]:
    """typer's help shows <bool> beside a flag, as if it took a value."""
    for parameter in parameters:
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""
    return parameters
