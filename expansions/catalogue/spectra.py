"""Lag windows, and the bias, variance and best lag of a spectral estimate."""

from collections.abc import Callable

import sympy

from expansions.codegen.emitter import Constant, Formula, Results
from expansions.spectra.prewhitening import lognormal_mean, pilot_error, slope_variance
from expansions.spectra.quadratic_forms import detrended_moments, form_variance, trend_autocorrelations
from expansions.spectra.windows import NAMED_WINDOWS, LagWindow

u, lag = sympy.symbols("u lag", real=True)
n, max_lag, relative_curvature = sympy.symbols("n max_lag relative_curvature", positive=True)


def _window(name: str) -> dict[str, object]:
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


def _leading_bias(lag: sympy.Expr, max_lag: sympy.Expr, curvature: sympy.Expr) -> sympy.Expr:
    weight = 1 - curvature * u**2  # near 0, by the definition of the curvature
    return weight.subs(u, lag / max_lag) - weight.subs(u, 0)


def _power_law_curvature(angle: sympy.Expr, power: sympy.Expr) -> sympy.Expr:
    return sympy.simplify((angle**power).diff(angle, 2) / angle**power)


def _formula(derivation: Callable[..., Results], arguments: str, summary: str) -> Formula:
    symbols = sympy.symbols(arguments, real=True)
    return Formula(derivation.__name__.lstrip("_"), derivation(*symbols), symbols, summary)


def entries() -> list[Formula | Constant]:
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
        _formula(_leading_bias, "lag max_lag curvature", "The share of a lag's term that is leading bias."),
        _formula(_power_law_curvature, "angle power", "f''/f, where f is a power of the angular frequency."),
        _formula(form_variance, "trace_of_square diagonal_squares kurtosis", "Of a quadratic form in noise."),
        _formula(
            detrended_moments,
            "trace_of_square eigenvalues squared_eigenvalues n kurtosis",
            "A form's mean and relative variance, without the eigenvectors that detrending removes.",
        ),
        _formula(pilot_error, "squares products trends n", "What a pilot adds to the log's two moments."),
        _formula(lognormal_mean, "mean variance", "The mean of the exponential of a normal variable."),
        _formula(slope_variance, "squares reach n", "The variance of the log's slope in the frequency."),
    ]
