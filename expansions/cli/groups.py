"""Lets a command take a whole group of options as one dataclass."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import is_dataclass
from typing import Any, get_type_hints


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer each field of a dataclass parameter as an option, and rebuild the dataclass on a call."""

    @functools.wraps(command)
    def flat(**values: Any) -> None:
        _called(command, values)

    parameters = _options(command)
    flat.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    flat.__annotations__ = {each.name: each.annotation for each in parameters}
    return flat


def _options(function: Any) -> list[inspect.Parameter]:
    """Its parameters, with a group's own in the place of each group."""
    hints, found = get_type_hints(function, include_extras=True), []
    for name, each in inspect.signature(function).parameters.items():
        if is_dataclass(hints[name]):
            found += _options(hints[name])
        else:
            found.append(each.replace(annotation=hints[name], kind=inspect.Parameter.KEYWORD_ONLY))
    return found


def _called(function: Any, values: dict[str, Any]) -> Any:
    hints = get_type_hints(function)
    arguments = {
        name: _called(hints[name], values) if is_dataclass(hints[name]) else values[name]
        for name in inspect.signature(function).parameters
    }
    return function(**arguments)
