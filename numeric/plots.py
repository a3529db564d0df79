"""Figures: making, labelling, saving and sliding. matplotlib is imported only when one is asked for."""

import io
import math
import os
import textwrap
import unicodedata
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from numeric.files import write_atomically

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import FigureBase
    from matplotlib.text import Text
    from matplotlib.widgets import Slider

INK = "#1f4e79"
ACCENT = "#c0392b"
PICTURE_FORMATS = ("png", "pdf", "svg", "jpg", "jpeg", "eps")
_SIZE = (7.5, 4.5)
_LABEL_WIDTH, _LABEL_LINES = 48, 4  # the letters that fit along the shorter axis
_ROW_INCHES = 0.2  # that a labelled row needs
_ROW_LABEL_WIDTH = 28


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


def axes_below(axes: "Axes", heights: tuple[float, float]) -> "Axes":
    """Divide the figure of some axes between them and new ones under them."""
    rows = axes.figure.add_gridspec(2, 1, height_ratios=heights)
    axes.set_subplotspec(rows[0])
    below = axes.figure.add_subplot(rows[1])
    below.spines[["top", "right"]].set_visible(False)
    return below


def plain(text: str, width: int = _LABEL_WIDTH) -> str:
    """A label that matplotlib shows as it stands, never as mathematics, on as many lines as it needs.

    >>> print(plain("Gross household income in the previous calendar year, in $"))
    Gross household income in the previous calendar
    year, in \\$
    """
    text = "".join(c if c.isprintable() else " " for c in text)
    is_wide = any(unicodedata.east_asian_width(c) in "WF" for c in text)
    width = width // 2 if is_wide else width
    return textwrap.fill(text, width, max_lines=_LABEL_LINES, placeholder=" ...").replace("$", r"\$")


def row_label(name: str, size: int) -> str:
    """A label for `draw_intervals`, on one line. A long name keeps its two ends.

    >>> row_label("female", 1650)
    'female (n = 1,650)'
    """
    half = _ROW_LABEL_WIDTH // 2
    name = f"{name[:half]} ... {name[-half:]}" if len(name) > _ROW_LABEL_WIDTH + len(" ... ") else name
    return plain(f"{name} (n = {size:,})", width=4 * _ROW_LABEL_WIDTH)


def draw_intervals(
    axes: "Axes",
    labels: Sequence[str],
    estimate: ArrayLike,
    low: ArrayLike,
    high: ArrayLike,
    *,
    null: float | None = None,
) -> None:
    """A row for each estimate and its limits, from the top down, with a line at the `null` value.

    An infinite limit is an arrow at the edge. The `labels` must be `plain`.

    >>> draw_intervals(axes := new_axes(), ["a", "b"], [1, 2], [0.5, 1], [2, np.inf])
    >>> [label.get_text() for label in axes.get_yticklabels()]
    ['a', 'b']
    """
    values = np.reshape([estimate, low, high], (3, -1))
    rows, shown = (
        np.arange(values.shape[1]),
        np.append(values[np.isfinite(values)], [] if null is None else null),
    )
    margin = (np.ptp(shown) or abs(shown[0]) or 1) * (0.08 if np.isfinite(values).all() else 0.4)
    edges = shown.min() - margin, shown.max() + margin
    step = math.ceil(len(rows) * _ROW_INCHES * axes.figure.dpi / axes.figure.bbox.height)  # between labels
    axes.hlines(rows, *values[1:].clip(*edges), color=INK, linewidth=2 if step == 1 else 0.5)
    axes.plot(values[0], rows, "o", color=INK, markersize=6 if step == 1 else 2)
    for limits, edge, arrow in zip(values[1:], edges, "<>", strict=True):
        if len(open_rows := rows[np.isinf(limits)]):
            axes.plot(np.full(len(open_rows), edge), open_rows, arrow, color=INK, clip_on=False)
    if null is not None:
        axes.axvline(null, color="gray", linewidth=1, linestyle="--", zorder=0)
    axes.set_yticks(rows[::step], labels[::step])
    axes.set(xlim=edges, ylim=(len(rows) - 0.4, -0.6))
    axes.tick_params(axis="y", length=0)
    axes.locator_params(axis="x", nbins=6)


def picture_format(path: str | os.PathLike[str]) -> str:
    """The format that a file's ending asks for.

    >>> picture_format("Figure 1.PDF")
    'pdf'
    """
    ending = Path(path).suffix.lower().removeprefix(".")
    if ending not in PICTURE_FORMATS:
        endings = ", .".join(PICTURE_FORMATS)
        raise ValueError(f"cannot tell what kind of picture {path} is; end it in .{endings}")
    return ending


def save(figure: Any, path: str | os.PathLike[str]) -> list[str]:
    """Write a figure atomically, and return a note on each label that could not be drawn."""
    notes = [
        f"No installed font has {missing!r}, so the plot's label {text.get_text()!r} shows boxes; "
        "install one that does, such as a Noto font, or rename the column."
        for text in _labels(figure)
        if (missing := _add_fonts(text))
    ]
    picture = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(picture, format=picture_format(path), dpi=130)
    write_atomically(path, picture.getvalue())
    return notes


def _labels(figure: "FigureBase") -> list["Text"]:
    from matplotlib.text import Text

    return [text for text in figure.findobj(Text) if isinstance(text, Text) and not text.get_text().isascii()]


def _add_fonts(text: "Text") -> str:
    """Give a text the installed fonts that its own must fall back on. Return the letters that none has."""
    from matplotlib.font_manager import findfont, fontManager, get_font

    def absent(letters: str, font_file: str) -> str:
        glyphs = get_font(font_file).get_charmap()
        return "".join(c for c in letters if ord(c) not in glyphs and not c.isspace())

    missing = absent("".join(dict.fromkeys(text.get_text())), findfont(text.get_fontproperties()))
    for font in sorted(fontManager.ttflist, key=lambda font: ("Sans" not in font.name, font.name)):
        is_boxes = font.name.replace(" ", "").lstrip(".").startswith("LastResort")
        if missing and not is_boxes and font.style == "normal" and Path(font.fname).is_file():
            if (rest := absent(missing, font.fname)) != missing:
                text.set_fontfamily([*text.get_fontfamily(), font.name])
            missing = rest
    return missing


def bandwidth_slider(axes: "Axes", bandwidth: float, draw: Callable[[float], object]) -> "Slider":
    """Call `draw(bandwidth)` on cleared axes, now and whenever a slider under them moves. Keep the result."""
    from matplotlib.widgets import Slider

    figure = axes.figure
    start = float(np.log10(bandwidth))
    slider = Slider(axes_below(axes, heights=(18, 1)), "bandwidth", start - 1, start + 1, valinit=start)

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
