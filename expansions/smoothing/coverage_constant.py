"""The bandwidth that makes a kernel interval's coverage error least (Withers and Nadarajah, section 5)."""

import sympy
from sympy import Expr, Symbol

from expansions.algebra.arguments import checked_flag
from expansions.smoothing.bandwidths import bias_coefficient
from expansions.smoothing.coverage import p
from expansions.smoothing.cumulants import standardized_cumulant, w
from expansions.smoothing.error_series import error_terms, leading_terms
from expansions.smoothing.kernels import Kernel
from expansions.smoothing.pivots import KernelMeans, power_integral

rho = Symbol("rho", real=True)
"""The estimate's bias is rho h^p."""
derivative = Symbol("fp", real=True)


def coverage_constant(*, two_sided: bool = True, kernel: Kernel | str | None = None) -> Expr:
    r"""Return the constant of the bandwidth at which the uncorrected empirical interval covers best.

    Parameters
    ----------
    two_sided : bool, default True
        If False, it is for either one-sided interval at the level Phi(x).
    kernel : str or Kernel, optional
        Without one, the kernel's order and integrals stay symbols.

    Returns
    -------
    sympy.Expr
        The c in :math:`h = c\,n^{-1/(p + 1)}`. With a `kernel` it is in the normal quantile x and the
        density's p-th derivative fp. Without one it is in x, p, B02, B03, B04 and rho, where rho h^p is the
        bias. The density itself cancels.

    See Also
    --------
    coverage_error : The error that is minimised.

    Notes
    -----
    It makes the leading error zero where that can be done (by the larger root, for the shorter interval), and
    else least. The source is Withers and Nadarajah, section 5.

    Examples
    --------
    >>> c = coverage_constant(two_sided=False, kernel="gaussian")
    >>> values = {"x": 1.645, "fp": -0.264}
    >>> round(c.subs({symbol: values[symbol.name] for symbol in c.free_symbols}), 3)
    0.808
    """
    two_sided = checked_flag(two_sided, "two_sided")
    terms = leading_terms(error_terms("empirical", two_sided=two_sided, corrected=False))
    degree = sum(next(iter(terms)))
    cumulant = KernelMeans.limit().cumulant
    deviation = sympy.sqrt(cumulant((2,)))
    limits = {standardized_cumulant(r): cumulant((r,)) / deviation**r for r in (3, 4)}

    # With y = c^(p + 1) the bias is y rho/(deviation sqrt(m)), so the error is a(y)/m^(degree/2), and m ~ c.
    y = sympy.Dummy("y")
    leading = sympy.Add(*(term * (y * rho / deviation) ** j for (_, j, _), term in terms.items()))
    a = sympy.expand(leading.xreplace(limits) * sympy.sqrt(w(1)) ** degree)
    root, exists = _largest_root(a, y)
    stationary, _ = _largest_root(2 * (p + 1) * y * a.diff(y) - degree * a, y)
    constant = sympy.Piecewise((root, exists), (stationary, True)) ** (1 / (p + 1))
    return constant if kernel is None else constant.xreplace(_constants_of(Kernel(kernel)))


def _constants_of(kernel: Kernel) -> dict[Expr, Expr]:
    order = kernel.order
    return {
        p: sympy.Integer(order),
        rho: (-1) ** order * bias_coefficient(order, kernel.integral(order, 1)) * derivative,
        **{power_integral(i): kernel.integral(0, i) for i in (2, 3, 4)},
    }


def _largest_root(polynomial: Expr, y: Symbol) -> tuple[Expr, sympy.Basic]:
    """The largest root of a linear or quadratic polynomial, and when it is real and positive."""
    first, *rest = sympy.Poly(polynomial, y).all_coeffs()
    b, *others = (sympy.factor(coefficient / first) for coefficient in rest)
    if not others:
        return -b, b < 0
    discriminant = sympy.factor(b**2 / 4 - others[0])
    return -b / 2 + sympy.sqrt(discriminant), (discriminant >= 0) & ((b < 0) | (others[0] < 0))
