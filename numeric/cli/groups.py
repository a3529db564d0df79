"""Lets a command take a whole group of options as one dataclass."""

import dataclasses
import functools
import inspect
from collections.abc import Callable
from typing import Any, get_type_hints

from numeric.cli.destinations import check_destinations


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer each field of a dataclass parameter as an option, and rebuild the dataclass on a call."""
    own = _parameters(command)
    groups: dict[str, Any] = {
        each.name: each.annotation for each in own if dataclasses.is_dataclass(each.annotation)
    }
    members = {name: _parameters(group) for name, group in groups.items()}

    @functools.wraps(command)
    def flat(**options: Any) -> None:
        check_destinations(options)
        for name, group in groups.items():
            options[name] = group(**{member.name: options.pop(member.name) for member in members[name]})
        command(**options)

    parameters = [member for each in own for member in members.get(each.name, [each])]
    flat.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    flat.__annotations__ = {each.name: each.annotation for each in parameters}
    return flat


def _parameters(function: Callable[..., Any]) -> list[inspect.Parameter]:
    hints = get_type_hints(function, include_extras=True)
    return [
        each.replace(annotation=hints[each.name], kind=inspect.Parameter.KEYWORD_ONLY)
        for each in inspect.signature(function).parameters.values()
    ]
