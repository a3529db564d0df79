"""The one place where a failure inside sympy, FLINT or mpmath becomes an error that a user can read."""

import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property, wraps
from inspect import isfunction
from typing import ParamSpec, TypeVar

_LIBRARIES = {"sympy", "mpmath", "flint"}
_SPECIAL = {"__init__", "__call__", "__repr__", "_repr_latex_"}

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


@contextmanager
def plain_errors(subject: str) -> Iterator[None]:
    """Let the package's own errors and the caller's pass, and turn a library's into a ValueError.

    >>> import sympy
    >>> with plain_errors("the sign"):
    ...     bool(sympy.Symbol("a") > 0)
    Traceback (most recent call last):
    ValueError: cannot work out the sign: ...
    """
    try:
        yield
    except RecursionError:
        raise ValueError(f"cannot work out {subject}: a formula is too large or too deeply nested") from None
    except MemoryError:
        raise
    except Exception as error:
        if not _is_from_library(error):
            raise
        raise ValueError(
            f"cannot work out {subject}: a formula in the input is of a kind that the algebra here cannot "
            "handle; write it in elementary functions of real values, or put numbers in for its symbols"
        ) from None


def _is_from_library(error: Exception) -> bool:
    """Whether a library's code was running, with nothing of this package's called from it."""
    for frame, _ in reversed(list(traceback.walk_tb(error.__traceback__))):
        package = frame.f_globals.get("__name__", "").partition(".")[0]
        if frame.f_code.co_filename.startswith("<lambdifygenerated"):  # code that sympy wrote
            return True
        if package in _LIBRARIES or package == "expansions":
            return package in _LIBRARIES
    return False


def guard_interface(interface: Mapping[str, object]) -> dict[str, object]:
    """Put `plain_errors` around these functions, and around these classes' methods and properties."""
    guarded = dict(interface)
    for name, value in interface.items():
        if isfunction(value):
            guarded[name] = _guarded(value)
            setattr(sys.modules[value.__module__], name, guarded[name])  # where pickle looks for it
        elif isinstance(value, type) and type(value).__module__ in ("builtins", "abc"):
            for owner in value.__mro__:
                if owner.__module__.startswith("expansions."):
                    _guard_members(owner)
    return guarded


def _guard_members(owner: type) -> None:
    for name, member in list(vars(owner).items()):
        if name.startswith("_") and name not in _SPECIAL:
            continue
        if isinstance(member, cached_property):
            member.func = _guarded(member.func)
        elif isinstance(member, property) and member.fget:
            setattr(owner, name, member.getter(_guarded(member.fget)))
        elif isfunction(member):
            setattr(owner, name, _guarded(member))


def _guarded(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    subject = function.__qualname__.removesuffix(".__init__")

    @wraps(function)
    def guarded(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        with plain_errors(subject):
            return function(*arguments, **options)

    return function if hasattr(function, "__wrapped__") else guarded
