"""Generated modules that users keep: importing one from its file, and checking its format."""

import os
from pathlib import Path
from types import ModuleType


def load_module(path: str | os.PathLike[str]) -> ModuleType:
    """Run the Python file that the user named, leaving no trace in `sys.modules` or beside the file."""
    source = Path(path).read_bytes()
    module = ModuleType(Path(path).stem)
    module.__file__ = str(path)
    try:
        exec(compile(source, str(path), "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:  # the file may have been edited in any way
        raise ValueError(
            f"cannot import {path} ({type(error).__name__}: {error}); generate it again"
        ) from None
    return module


def check_module(value: object, newest: int, expected: str) -> None:
    """Refuse an argument that is no module, saying what was `expected`; and then check its format.

    >>> check_module(3, newest=1, expected="family must be a name or a generated module")
    Traceback (most recent call last):
    TypeError: family must be a name or a generated module, not int
    """
    if not hasattr(value, "FORMAT_VERSION") and not hasattr(value, "__spec__"):
        advice = "; pass its .compile()" if hasattr(value, "compile") else ""
        raise TypeError(f"{expected}, not {type(value).__name__}{advice}")
    check_format(value, newest)


def check_format(module: object, newest: int) -> None:
    """Refuse a module whose FORMAT_VERSION is absent, or later than the `newest` that the caller reads.

    >>> check_format(ModuleType("mine"), newest=1)
    Traceback (most recent call last):
    ValueError: the module states no FORMAT_VERSION, so Edgewise did not generate it
    """
    version = getattr(module, "FORMAT_VERSION", None)
    name = getattr(module, "__file__", None) or "the module"
    if not isinstance(version, int) or version < 1:
        raise ValueError(f"{name} states no FORMAT_VERSION, so Edgewise did not generate it")
    if version > newest:
        raise ValueError(
            f"{name} has format version {version}, but this Edgewise reads only up to {newest}; "
            "upgrade Edgewise, or generate the module again with this release"
        )
