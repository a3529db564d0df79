"""A digest of a Python object that is the same in every process.

A pickle will not do: its bytes depend on object identity and on the hash seed, and it names a user's function
without saying what the function does. Here a user's code counts by its instructions and by every value that
it refers to. Installed code counts by its name.
"""

import functools
import hashlib
import site
import sys
import sysconfig
import types
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

ATOMS = (type(None), bool, int, float, complex, str, bytes, range, slice, type(Ellipsis), Path)


def fingerprint(value: Any) -> str:
    """The SHA-256 of what `value` is made of."""
    try:
        return _Walk().digest(value)
    except RecursionError:
        raise ValueError(
            "the study refers to an object nested too deeply to be identified in a checkpoint"
        ) from None


class _Walk:
    def __init__(self) -> None:
        self.seen: dict[int, tuple[Any, str]] = {}  # holding the object keeps its id from being reused

    def digest(self, value: Any) -> str:
        if isinstance(value, np.generic):
            value = value.item()
        if isinstance(value, ATOMS):
            return _hash(repr(value).encode())
        if id(value) not in self.seen:
            self.seen[id(value)] = value, "a cycle"
            self.seen[id(value)] = value, self._compound(value)
        return self.seen[id(value)][1]

    def _compound(self, value: Any) -> str:
        if isinstance(value, np.ndarray) and value.dtype != object:
            return _hash(f"{value.dtype.str}{value.shape}".encode() + value.tobytes())
        if isinstance(value, set | frozenset):
            return _hash(" ".join(sorted(map(self.digest, value))).encode())
        return _hash(" ".join(map(self.digest, _parts(value))).encode())


@functools.singledispatch
def _parts(value: Any) -> list[Any]:
    """What an object is made of: by default, what a pickle of it would hold."""
    if hasattr(type(value), "rvs") and _installed(type(value).__module__) and hasattr(value, "kwds"):
        return [value.dist.name, value.args, sorted(value.kwds.items())]
    if callable(value) and "__wrapped__" in getattr(value, "__dict__", ()):
        return [value.__wrapped__]
    try:
        reduced = value.__reduce_ex__(4)
    except Exception:  # a lock, an open file: nothing in it to compare
        return [type(value)]
    if isinstance(reduced, str):
        return [reduced]
    return [type(value), *(list(part) if isinstance(part, Iterator) else part for part in reduced[1:])]


@_parts.register(list)
@_parts.register(tuple)
def _(value: list[Any] | tuple[Any, ...]) -> list[Any]:
    return ["sequence", *value]


@_parts.register(dict)
def _(value: dict[Any, Any]) -> list[Any]:
    return ["mapping", *value.items()]


@_parts.register(np.random.RandomState)
def _(value: np.random.RandomState) -> list[Any]:
    return ["a generator"]  # every scipy distribution holds the global one, which a study never draws from


@_parts.register(functools.partial)
def _(value: "functools.partial[Any]") -> list[Any]:
    return [value.func, value.args, sorted(value.keywords.items())]


@_parts.register(types.MethodType)
def _(value: types.MethodType) -> list[Any]:
    return [value.__func__, value.__self__]


@_parts.register(types.ModuleType)
def _(value: types.ModuleType) -> list[Any]:
    return [value.__name__]


@_parts.register(staticmethod)
@_parts.register(classmethod)
def _(value: Any) -> list[Any]:
    return [value.__func__]


@_parts.register(property)
def _(value: property) -> list[Any]:
    return [value.fget]


@_parts.register(type)
def _(value: type) -> list[Any]:
    if _installed(value.__module__):
        return [_name(value)]
    members = {name: member for name, member in vars(value).items() if callable(member) or name[0] != "_"}
    return [value.__name__, value.__bases__, members]


@_parts.register(types.CodeType)
def _(value: types.CodeType) -> list[Any]:
    return [value.co_code, value.co_consts, value.co_names, value.co_varnames]


@_parts.register(types.FunctionType)
def _(value: types.FunctionType) -> list[Any]:
    closure = [_contents(cell) for cell in value.__closure__ or ()]
    if _installed(value.__globals__.get("__name__", "")):
        return [_name(value), closure]
    names = sorted(_names(value.__code__))
    used = [value.__globals__[name] for name in names if name in value.__globals__]
    modules = [m for m in used + closure if isinstance(m, types.ModuleType) and not _installed(m.__name__)]
    attributes = [vars(module)[name] for module in modules for name in names if name in vars(module)]
    return [value.__code__, value.__defaults__, value.__kwdefaults__, closure, used, attributes]


def _contents(cell: types.CellType) -> Any:
    try:
        return cell.cell_contents
    except ValueError:  # not assigned yet
        return None


def _names(code: types.CodeType) -> set[str]:
    inner = (_names(constant) for constant in code.co_consts if isinstance(constant, types.CodeType))
    return set(code.co_names).union(*inner)


def _name(value: Any) -> str:
    """A name that survives a move between a library's private modules."""
    return f"{str(value.__module__).partition('.')[0]}.{value.__qualname__}"


@functools.cache
def _installed(module: str) -> bool:
    package = module.partition(".")[0]
    if package == "numeric" or package in sys.stdlib_module_names:
        return True
    file = getattr(sys.modules.get(module), "__file__", None)
    homes = [sysconfig.get_path("purelib"), *site.getsitepackages(), site.getusersitepackages()]
    return (
        module != "__main__" and file is not None and any(Path(file).is_relative_to(home) for home in homes)
    )


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
