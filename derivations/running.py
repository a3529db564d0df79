"""How large a page's simulations are, and how it shows its results as a script and as a notebook."""

import io
import os
import sys
from pathlib import Path
from typing import Any, TypeVar

import sympy as sp

T = TypeVar("T")

EXAMPLES = Path(__file__).parents[1] / "examples"
SIZES = ("quick", "standard", "paper")


def chosen_size(default: str = "quick") -> str:
    """The size that EDGEWISE_SIZE names. Without it, EDGEWISE_FULL_SIZE=1 means `paper`."""
    name = os.environ.get("EDGEWISE_SIZE") or ("paper" if os.environ.get("EDGEWISE_FULL_SIZE") else default)
    if name not in SIZES:
        raise ValueError(f"the size is {name!r}; set SIZE or EDGEWISE_SIZE to one of {', '.join(SIZES)}")
    return name


def size(*, quick: T, paper: T, standard: T | None = None) -> T:
    """One of three values. `quick` takes seconds; `paper` is at least the paper's own size.

    `standard` is for `make reproduce`, and is given only where `paper` would take too long.
    """
    values = {"quick": quick, "standard": paper if standard is None else standard, "paper": paper}
    return values[chosen_size()]


def show(*parts: Any) -> None:
    """Print a result, or a line of words and formulas. A notebook typesets it, with any $...$ in words."""
    if not _in_notebook():
        print(*(part.replace("$", "").replace("\\", "") if isinstance(part, str) else part for part in parts))
        return
    from IPython.display import Math, display

    is_result = len(parts) == 1 and not isinstance(parts[0], str)
    display(parts[0] if is_result else Math(r"\ ".join(map(_latex, parts))))


def save(figure: Any, name: str) -> None:
    """Write a figure to build/figures/. A notebook shows it instead."""
    import matplotlib.pyplot as plt

    if _in_notebook():
        from IPython.display import Image, display

        figure.savefig(picture := io.BytesIO(), format="png", dpi=130)
        display(Image(picture.getvalue(), alt=name.replace("_", " ").replace("-", " ")))
    else:
        folder = Path("build/figures")
        folder.mkdir(parents=True, exist_ok=True)
        figure.savefig(folder / f"{name}.png", dpi=130)
    plt.close(figure)


def _in_notebook() -> bool:
    return "IPython" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")


def _latex(part: Any) -> str:
    if not isinstance(part, str):
        return sp.latex(part)
    pieces = enumerate(part.split("$"))
    return "".join(piece if index % 2 else rf"\text{{{piece}}}" for index, piece in pieces if piece)
