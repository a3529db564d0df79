"""How large a page's simulations are, and where its figures go."""

import os
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")


def size(*, full: T, quick: T) -> T:
    """The paper's own size under `make reproduce`; otherwise one that takes seconds."""
    return full if os.environ.get("EDGEWISE_FULL_SIZE") else quick


def save(figure: Any, name: str) -> None:
    """Write a figure to build/figures/."""
    folder = Path("build/figures")
    folder.mkdir(parents=True, exist_ok=True)
    figure.savefig(folder / f"{name}.png", dpi=130)
