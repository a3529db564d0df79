"""The cumulants of a kernel estimate, and Withers and Nadarajah's corrections to its pivots; m = n h."""

import sympy

from expansions.algebra.symbols import x
from expansions.catalogue.kernels import kernel_entry
from expansions.codegen.emitter import Constant, Formula
from expansions.smoothing.cumulants import h, kernel_cumulant, standardized_cumulant, w
from expansions.smoothing.expansion import kernel_expansion
from expansions.smoothing.kernel_formulas import NAMED_KERNELS
from expansions.smoothing.kernels import Kernel
from expansions.smoothing.pivots import power_integral

z, skewness, excess_kurtosis, b02, b03, b04 = sympy.symbols(
    "z skewness excess_kurtosis b02 b03 b04", real=True
)
_NAMES = {
    x: z,
    standardized_cumulant(3): skewness,
    standardized_cumulant(4): excess_kurtosis,
    **{power_integral(i): symbol for i, symbol in enumerate((b02, b03, b04), 2)},
}


def _named(*terms: sympy.Expr) -> tuple[sympy.Expr, ...]:
    return tuple(term.xreplace(_NAMES) for term in terms)


def _corrections(pivot: str, parameters: list[sympy.Symbol], *, limit: bool) -> list[Formula]:
    expansion = kernel_expansion(pivot, order=2, limit=limit)
    return [
        Formula(
            f"{pivot}_limit_terms",
            _named(*expansion.limit_terms),
            [z, *parameters],
            f"(c1, c2): the {pivot} pivot is below z + c1/sqrt(m) + c2/m, with both terms estimated from the "
            "same sample, with probability Phi(z).",
        ),
        Formula(
            f"{pivot}_symmetric_term",
            _named(*expansion.symmetric_quantile_terms)[1],
            [z, *parameters],
            f"H2: the quantile of the {pivot} pivot's absolute value at 2 Phi(z) - 1 is z + H2/m.",
        ),
    ]


def _tau_entry(name: str) -> dict[str, object]:
    summary = f"The tau-weighted sum of the {name} kernel and its square."
    return kernel_entry(Kernel(name).tau_weighted(2), f"{name}_tau", summary)


def entries() -> list[Formula | Constant]:
    return [
        Formula(
            "kernel_cumulants",
            tuple(kernel_cumulant(r) for r in (2, 3, 4)),
            [h, *map(w, (1, 2, 3, 4))],
            "(k2, k3, k4), where k_r/m^(r - 1) is the estimate's cumulant and w_i the mean of K((x - "
            "X)/h)^i/h.",
        ),
        Formula(
            "standardized_cdf_terms",
            _named(*kernel_expansion("standardized", order=2).cdf_terms),
            [z, skewness, excess_kurtosis],
            "(p1, p2): the standardized estimate's cdf is Phi + phi (p1/sqrt(m) + p2/m). Throughout, "
            "skewness is k3/k2^1.5 and excess_kurtosis is k4/k2^2.",
        ),
        *_corrections("asymptotic", [w(1), b02, b03, b04], limit=True),
        *_corrections("root", [w(1), b02, b03, b04], limit=True),
        *_corrections("empirical", [h, skewness, excess_kurtosis], limit=False),
        Constant(
            "TAU_KERNELS",
            # The powers of the uniform kernel are multiples of itself.
            {name: _tau_entry(name) for name in NAMED_KERNELS if name != "uniform"},
            "The kernels tau_1 K/B_01 + tau_2 K^2/B_02, by name, in the form of KERNELS.",
        ),
    ]
