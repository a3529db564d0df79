"""Reading the options of `estimator`."""

from collections.abc import Sequence

import sympy

from expansions.algebra.arguments import check_choice, whole_number
from expansions.formulas.parser import FormulaLike, as_expression, plain
from expansions.limits import MAX_DERIVATIVE
from expansions.smoothing.generic import GenericKernel
from expansions.smoothing.kernel_formulas import is_generic
from expansions.smoothing.kernels import Kernel
from expansions.smoothing.windows import Boundary, Window


def read_kernels(kernel: str | Kernel, kernel_order: int | None, has_pilot: bool) -> tuple[Kernel, Kernel]:
    """The kernel as it is named, and at its order. A generic K has that order, unless it is a pilot too."""
    base = GenericKernel(2) if is_generic(kernel) else Kernel(kernel)
    if kernel_order is None:
        return base, base
    if is_generic(kernel) and (not has_pilot or kernel_order == 1):
        return GenericKernel(kernel_order), GenericKernel(kernel_order)
    return base, base.of_order(kernel_order)


def read_orders(derivative: int | Sequence[int], dimension: int) -> tuple[int, ...]:
    """How often the estimate is differentiated along each axis."""
    if isinstance(derivative, tuple | list) and len(derivative) == dimension:
        return tuple(whole_number(count, "derivative", limit=MAX_DERIVATIVE) for count in derivative)
    if dimension > 1 and derivative != 0:
        raise ValueError(f"give derivative as a count for each axis, such as {(1, *[0] * (dimension - 1))}")
    return (whole_number(derivative, "derivative", limit=MAX_DERIVATIVE),) * dimension


def read_window(kernel: Kernel, boundary: Boundary | None, distance: FormulaLike | None) -> Window:
    """The kernel, and where the point lies in the data."""
    if boundary is None:
        if distance is not None:
            raise ValueError("distance is from a boundary; say whether that is the left or the right")
        return Window(kernel)
    check_choice(boundary, "boundary", ("left", "right"))
    value = as_expression(0 if distance is None else distance, name="distance")
    # A symbol is real, and not positive, since sympy would seek the sign of every sum that holds it.
    value = value.xreplace({s: sympy.Symbol(str(s), real=True) for s in value.free_symbols if s == plain(s)})
    if value.is_negative or not value.is_real or {"h", "n", "x", "u"} & set(map(str, value.free_symbols)):
        raise ValueError(
            f"distance is in bandwidths: a number from 0 up, or a symbol such as c; not {distance}"
        )
    return Window(kernel, boundary, value)
