"""Figures: making, labelling, saving and sliding. matplotlib is imported only when one is asked for."""

import io
import os
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from numeric.files import write_atomically

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.widgets import Slider

INK = "#1f4e79"
ACCENT = "#c0392b"
PICTURE_FORMATS = ("png", "pdf", "svg", "jpg", "jpeg", "eps")
_SIZE = (7.5, 4.5)


def new_axes(*, window: bool = False) -> "Axes":
    """Axes on a new figure: one that needs no display, or with `window` one that pyplot can show."""
    if window:
        from matplotlib import pyplot

        figure = pyplot.figure(figsize=_SIZE, layout="constrained")
    else:
        from matplotlib.figure import Figure

        figure = Figure(figsize=_SIZE, layout="constrained")
    axes = figure.add_subplot()
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def axes_or_new(axes: "Axes | None") -> "Axes":
    """The caller's axes, or new ones that a notebook or `pyplot.show()` will display."""
    return new_axes(window=True) if axes is None else axes


def plain(text: str) -> str:
    """A label that matplotlib shows as it stands, never as mathematics."""
    return "".join(c if c.isprintable() else " " for c in text).replace("$", r"\$")


def picture_format(path: str | os.PathLike[str]) -> str:
    """The format that a file's ending asks for."""
    ending = Path(path).suffix.lower().removeprefix(".")
    if ending not in PICTURE_FORMATS:
        endings = ", .".join(PICTURE_FORMATS)
        raise ValueError(f"cannot tell what kind of picture {path} is; end it in .{endings}")
    return ending


def save(figure: Any, path: str | os.PathLike[str]) -> None:
    """Write a figure atomically."""
    picture = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(picture, format=picture_format(path), dpi=130)
    write_atomically(path, picture.getvalue())


def bandwidth_slider(axes: "Axes", bandwidth: float, draw: Callable[[float], object]) -> "Slider":
    """Call `draw(bandwidth)` on cleared axes, now and whenever a slider under them moves. Keep the result."""
    from matplotlib.widgets import Slider

    figure = axes.figure
    rows = figure.add_gridspec(2, 1, height_ratios=(18, 1))
    axes.set_subplotspec(rows[0])
    start = float(np.log10(bandwidth))
    slider = Slider(figure.add_subplot(rows[1]), "bandwidth", start - 1, start + 1, valinit=start)

    def redraw(position: float) -> None:
        axes.clear()
        slider.valtext.set_text(f"{10**position:.4g}")
        draw(10**position)
        figure.canvas.draw_idle()

    slider.on_changed(redraw)
    redraw(start)
    return slider


def show() -> None:
    """Open the figures made with `window=True`, and wait until they are closed."""
    from matplotlib import pyplot

    if pyplot.gcf().canvas.required_interactive_framework is None:
        raise ValueError(
            "--interactive needs a display and Tk or Qt, and found none; use --plot FILE instead"
        )
    pyplot.show()
