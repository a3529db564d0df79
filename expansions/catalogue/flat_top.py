"""The trapezoidal flat-top kernel and its derivatives, and a kernel estimate corrected with it."""

import sympy as sp

from expansions.codegen.emitter import Constant, Formula
from expansions.smoothing.bandwidths import bias_coefficient

s, u = sp.symbols("s u", positive=True)

# The kernel's Fourier transform on s >= 0, piece by piece.
TAPER = ((sp.S.One, 0, 1), (2 - s, 1, 2))
HIGHEST_DERIVATIVE = 8
# The closed forms cancel badly near 0. Up to this abs(u), a Taylor series of this degree is exact in floats.
SERIES_REACH, SERIES_DEGREE = 2, 33


def _inverted(weight: sp.Expr, power: int = 1) -> sp.Expr:
    """The integral over the line of an even weight times a power of the taper, over 2 pi."""
    return sum(sp.integrate(weight * piece**power, (s, low, high)) for piece, low, high in TAPER) / sp.pi


def _derivative(closed: sp.Expr, series: sp.Expr, r: int) -> dict[str, object]:
    waves = sp.collect(sp.expand(sp.expand_trig(closed).diff(u, r)), [sp.cos(u), sp.sin(u)])
    near = sp.Add(*(c * u**k for (k,), c in sp.Poly(series.diff(u, r), u).terms() if k <= SERIES_DEGREE))
    return {
        "far": Formula(f"derivative_{r}", waves, [u], f"Derivative {r} of the kernel."),
        "near": Formula(f"derivative_{r}_series", near, [u], "The same, near 0."),
        "roughness": _inverted(s ** (2 * r), 2),  # by Parseval's identity
    }


def _correction() -> list[Formula]:
    """With M = ratio/h, the corrected estimate is a kernel estimate, with K(u) - weight L''(ratio u)."""
    h, ratio, moment, roughness, pilot_roughness = sp.symbols(
        "h ratio moment roughness pilot_roughness", positive=True
    )
    curvature, overlap, kernel, pilot = sp.symbols("curvature overlap kernel pilot", real=True)
    bias = bias_coefficient(2, moment) * h**2 * curvature
    # One observation adds kernel/h to the estimate, and M**3 pilot to the curvature.
    corrected = sp.expand(h * (kernel / h - bias.subs(curvature, (ratio / h) ** 3 * pilot)))
    integrals = {(2, 0): roughness, (1, 1): overlap, (0, 2): pilot_roughness / ratio}
    square = sum(c * integrals[powers] for powers, c in sp.Poly(corrected**2, kernel, pilot).terms())
    return [
        Formula("kernel_bias", bias, [h, moment, curvature], "A second-order kernel's leading bias."),
        Formula("corrected_kernel", corrected, [kernel, pilot, ratio, moment], "From K(u) and L''(ratio u)."),
        Formula(
            "corrected_roughness",
            square,
            [ratio, moment, roughness, overlap, pilot_roughness],
            "The integral of its square; overlap is that of K(u) L''(ratio u).",
        ),
    ]


def entries() -> list[Formula | Constant]:
    closed = _inverted(sp.cos(s * u))
    degrees = range(0, SERIES_DEGREE + HIGHEST_DERIVATIVE + 1, 2)
    terms = (_inverted(sp.cos(s * u).diff(u, k).subs(u, 0)) * u**k / sp.factorial(k) for k in degrees)
    series = sp.Add(*terms)
    return [
        *_correction(),
        Constant("SERIES_REACH", SERIES_REACH, "The abs(u) below which the series are used."),
        Constant(
            "DERIVATIVES",
            tuple(_derivative(closed, series, r) for r in range(HIGHEST_DERIVATIVE + 1)),
            "The kernel L and its derivatives, each with the integral of its square.",
        ),
    ]
