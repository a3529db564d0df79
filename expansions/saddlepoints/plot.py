"""The tails of a mean on a log scale, by each approximation and exactly."""

from __future__ import annotations

from collections.abc import Mapping
from types import ModuleType
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy
from scipy import special

from expansions.algebra.arguments import whole_number
from expansions.algebra.symbols import n as size
from expansions.distributions.generating import t
from expansions.edgeworth.from_cumulants import expand_cumulants
from expansions.saddlepoints.solving import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from expansions.saddlepoints.approximation import Saddlepoint

_DEPTH = 1e-8  # the smallest tail that is drawn
_POINTS, _MARKS, _NODES = 400, 40, 2**15  # of a curve; of the exact tails; of one inversion
_STYLES: dict[str, dict[str, Any]] = {
    "normal": {"color": "#7f7f7f", "linestyle": ":"},
    "Edgeworth": {"color": "#c0392b", "linestyle": "--"},
    "saddlepoint": {"color": "#1f4e79"},
}


def plot_tails(tail: Saddlepoint, n: int, exact: Any, axes: Axes | None, values: Mapping[str, float]) -> Axes:
    """What `Saddlepoint.plot` draws."""
    n, module = whole_number(n, "n", least=1), tail.compile()
    if exact is not None and not (hasattr(exact, "cdf") and hasattr(exact, "sf")):
        raise TypeError("exact must be the mean's distribution, with a cdf and an sf as in scipy.stats")
    if any(np.ndim(value) for value in values.values()):
        raise ValueError("a plot is of one distribution; give each parameter one number")
    low, high = module.quantile(_DEPTH, n, **values), module.isf(_DEPTH, n, **values)
    law = module._law(*(float(values[name]) for name in module.SYMBOLS))
    x = np.linspace(low, high, _POINTS)
    if law.span:  # each step, at its middle
        x = np.unique(law.offset + law.span * (module._counted(law, x, n)[0] + 0.5) / n)
        x = x[x < law.sides[1].limit]
    is_upper, z = x > law.mean, np.sqrt(n) * (x - law.mean) / law.sd
    shape = [float(law.cumulants[r]) / size ** (r - 1) for r in (3, 4)]
    series = expand_cumulants([0, 1 / size, *shape], span=float(law.span / law.sd) / size).compile()
    first, second = series.cdf_terms(z)
    normal, change = special.ndtr(-np.abs(z)), series._phi(z) * (first / np.sqrt(n) + second / n)
    curves = {
        "normal": normal,
        "Edgeworth": normal + np.where(is_upper, -change, change),
        "saddlepoint": np.where(is_upper, module.sf(x, n, **values), module.cdf(x, n, **values)),
    }
    inside = x[(x > law.sides[0].limit) & (x < law.sides[1].limit)]
    marks = inside[np.unique(np.linspace(0, len(inside) - 1, _MARKS).round().astype(int))]
    if exact is None:
        truth = _inverted(tail, module, marks, n, values)
    else:
        truth = np.where(marks > law.mean, exact.sf(marks), exact.cdf(marks))

    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.figure(figsize=(7.5, 4.5), layout="constrained").add_subplot()
        axes.spines[["top", "right"]].set_visible(False)
    for name, curve in curves.items():
        label = name + " (gaps where negative)" * bool((curve < 0).any())
        axes.plot(x, np.where(curve > 0, curve, np.nan), label=label, **_STYLES[name])
    axes.plot(marks, truth, "o", color="black", markersize=4, markerfacecolor="none", label="exact")
    lowest = curves["saddlepoint"][curves["saddlepoint"] > 0].min()
    axes.set(yscale="log", ylim=(lowest / 30, 1), xlabel=f"x, for the mean of {n}")
    axes.set_ylabel("P(mean ≤ x) below its mean, P(mean > x) above")
    axes.legend(frameon=False)
    return axes


def _inverted(tail: Saddlepoint, module: ModuleType, x: Array, n: int, values: Mapping[str, float]) -> Array:
    """The outer tails by Fourier's inversion, on a line short of the saddlepoint; NaN near the mean.

    The trapezoid rule's error falls exponentially with its period, and a smooth cut-off keeps that so.
    """
    named = dict(zip(tail.parameters, (float(values[name]) for name in module.SYMBOLS), strict=True))
    function = tail.cgf.xreplace({symbol: sympy.Float(value) for symbol, value in named.items()})
    cgf, law = sympy.lambdify(t, function, "scipy"), module._law(*named.values())
    nodes, found = np.arange(_NODES) + 0.5, np.full(len(x), np.nan)
    for i, root in enumerate(module.saddlepoint(x, **values)):
        step, half = 2 * np.pi * abs(root) / 120, law.span / 2
        if half:  # a whole number of steps to the integrand's period
            step = np.pi / law.span / np.ceil(np.pi / law.span / step)
        is_whole = half and np.pi / law.span / step <= _NODES
        weights = nodes * step < np.pi / law.span if is_whole else np.exp(-36 * (nodes / _NODES) ** 8)
        line = 0.7 * root + 1j * step * nodes
        with np.errstate(all="ignore"):
            terms = np.exp(n * (cgf(line) - line * x[i])) / (np.sinh(half * line) / half if half else line)
        last = np.argmin(np.isfinite(terms)) - 1  # K may overflow far out, where the terms have died away
        if last >= 0 and abs(terms[last]) < 1e-12 * abs(terms[0]):
            terms[last + 1 :] = 0
        if abs(root) * law.sd * np.sqrt(n) > 0.1:
            found[i] = np.sign(root) * step / np.pi * (weights @ terms.real)
    return found
