"""From a kernel's name or formula to its pieces."""

import sympy
from sympy import Expr, Rational, oo
from sympy.core.function import AppliedUndef

from expansions.formulas.mean import E
from expansions.formulas.parser import Ends, as_ends, as_expression
from expansions.smoothing.integrals import u
from expansions.smoothing.pieces import Piece, split

NAMED_KERNELS: dict[str, tuple[Expr, Expr]] = {
    "gaussian": (sympy.exp(-(u**2) / 2) / sympy.sqrt(2 * sympy.pi), oo),
    "epanechnikov": (Rational(3, 4) * (1 - u**2), sympy.S.One),
    "biweight": (Rational(15, 16) * (1 - u**2) ** 2, sympy.S.One),
    "triweight": (Rational(35, 32) * (1 - u**2) ** 3, sympy.S.One),
    "triangular": (1 - abs(u), sympy.S.One),
    "uniform": (Rational(1, 2), sympy.S.One),
}


def is_named(kernel: object) -> bool:
    return isinstance(kernel, str) and kernel.lower() in NAMED_KERNELS


def is_generic(kernel: object) -> bool:
    return isinstance(kernel, str) and kernel.lower() == "generic"


def read_kernel(kernel: str | Expr, support: Ends | None) -> tuple[Piece, ...]:
    """The pieces of a named kernel, or of a formula in any one variable on its support."""
    if is_named(kernel):
        formula, end = NAMED_KERNELS[str(kernel).lower()]
        return split(formula, -end, end)
    if is_generic(kernel):
        raise ValueError("a generic kernel has no formula; it goes with estimator(..., kernel='generic')")
    if isinstance(kernel, str) and kernel.isidentifier() and len(kernel) > 1:
        raise ValueError(f"unknown kernel {kernel!r}; give a formula or one of {', '.join(NAMED_KERNELS)}")
    formula = as_expression(kernel, name="kernel")
    if len(formula.free_symbols) > 1 or formula.atoms(AppliedUndef, E):
        raise ValueError(
            f"a kernel must be a formula in one variable, not {formula}; put numbers in for the rest"
        )
    return split(formula.xreplace(dict.fromkeys(formula.free_symbols, u)), *read_support(support))


def read_support(support: Ends | None) -> tuple[Expr, Expr]:
    """The ends of an interval, which by default is the line."""
    if support is None:
        return -oo, oo
    if not isinstance(support, tuple | list) or len(support) != 2:
        raise TypeError(f"support must be a pair (low, high), not {support!r}")
    low, high = as_ends(support, name="an end of the support")
    if not (high - low).is_number or not (high - low).is_extended_positive:
        raise ValueError(f"support must be two numbers with low < high, not {support}")
    return low, high
