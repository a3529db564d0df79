"""Everything that the numeric layer is given: each module here becomes one of `numeric/_generated/`.

A topic is a module with a docstring and a function `entries()` that derives its formulas and tables.
Read `normal_smoothing.py` first, as a short one. `__main__.py` writes the modules.
"""

import importlib
import pkgutil
from functools import cache

from expansions.codegen.emitter import Constant, Formula, emit


def topics() -> list[str]:
    """The names of the topics."""
    return sorted(module.name for module in pkgutil.iter_modules(__path__) if module.name != "__main__")


@cache
def entries(topic: str) -> list[Formula | Constant]:
    """Derive a topic's formulas and tables."""
    return list(importlib.import_module(f"{__name__}.{topic}").entries())


def source(topic: str) -> str:
    """The module that the numeric layer is given for a topic."""
    summary = importlib.import_module(f"{__name__}.{topic}").__doc__ or topic
    origin = f"Generated from expansions/catalogue/{topic}.py by `make generate`. Do not edit."
    return emit(entries(topic), summary, origin=origin)
