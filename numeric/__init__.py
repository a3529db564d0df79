"""Exports what each room lists in its ``__all__``."""

import importlib
import pkgutil

__all__ = []
for _, _name, _is_package in pkgutil.iter_modules(__path__):
    if _is_package and _name not in ("cli", "_generated"):
        _room = importlib.import_module(f"{__name__}.{_name}")
        for _export in getattr(_room, "__all__", ()):
            globals()[_export] = getattr(_room, _export)
            __all__.append(_export)
