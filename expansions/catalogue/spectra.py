"""Lag windows, and the bias, variance and best lag of a spectral estimate."""

from typing import Any

import sympy

from expansions.codegen.emitter import Constant, Formula
from expansions.spectra.quadratic_forms import form_variance, trend_autocorrelations
from expansions.spectra.windows import NAMED_WINDOWS, LagWindow

u, lag = sympy.symbols("u lag", real=True)
n, max_lag, relative_curvature = sympy.symbols("n max_lag relative_curvature", positive=True)


def _window(name: str) -> dict[str, Any]:
    window, prefix = LagWindow(name), name.replace("-", "_")
    entry = {
        "weight": Formula(f"{prefix}_weight", window(u), [u], "The weight at u = lag/max_lag."),
        "roughness": window.roughness,
        "curvature": window.curvature,
        "variance": Formula(
            f"{prefix}_variance",
            tuple(window.variance(n, max_lag, at_end=at_end) for at_end in (False, True)),
            [max_lag, n],
            "The leading variance over f**2: between the frequencies 0 and pi, and at them.",
        ),
    }
    if window.curvature:
        entry["optimal_lag"] = Formula(
            f"{prefix}_optimal_lag",
            tuple(window.optimal_lag(n, relative_curvature, at_end=at_end) for at_end in (False, True)),
            [relative_curvature, n],
            "The lag of least mean squared error, from abs(f'')/f: between 0 and pi, and at them.",
        )
    return entry


def entries() -> list[Formula | Constant]:
    form = sympy.symbols("trace_of_square diagonal_squares kurtosis")
    constant, linear = (
        Formula(f"{name}_autocorrelation", expression, [lag, n], f"That of the {name} trend, of unit norm.")
        for name, expression in zip(("constant", "linear"), trend_autocorrelations(1, lag, n), strict=True)
    )
    return [
        Constant("WINDOWS", {name: _window(name) for name in NAMED_WINDOWS}, "The lag windows."),
        Constant(
            "TRENDS",
            {False: (), "constant": (constant,), "linear": (constant, linear)},
            "The autocorrelations of the orthonormal trends that each kind of detrending removes.",
        ),
        Formula(
            "form_variance", form_variance(*form), form, "The variance of a quadratic form in white noise."
        ),
    ]
