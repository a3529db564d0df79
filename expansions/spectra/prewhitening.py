"""What a fitted prewhitening filter, the pilot, does to a lag-window estimate, to first order.

The error in the estimate's logarithm is the sum of r_k weight_k exp(ikw) over positive and negative lags k,
where r_k are the autocorrelations of the white noise. Along each of its orthonormal scores s, the pilot
follows the r_k in full, whatever the weights.
"""

import sympy
from sympy import Expr

from expansions.spectra.quadratic_forms import form_variance, trend_autocorrelations

_lag, _angle = sympy.symbols("lag angle", real=True, cls=sympy.Dummy)
_WAVE = (sympy.exp(sympy.I * _lag * _angle) + sympy.exp(-sympy.I * _lag * _angle)).rewrite(sympy.cos)


def pilot_error(squares: Expr, products: Expr, trends: Expr, n: Expr) -> tuple[Expr, Expr]:
    """Return what the pilot adds to the mean and to the variance of the estimate's logarithm.

    `squares` and `products` are the sums over the scores of (Re s(w))^2 and of s(0) Re s(w), each less the
    same sum for the scores times the window. `trends` is the number of trends that were removed.

    >>> pilot_error(*sympy.symbols("squares products trends n"))
    (-2*products*trends/n, 4*squares/n)
    """
    # A trend v takes v'Av from each r_k, and so s(0) times that from their component along a score.
    (constant,) = trend_autocorrelations(0, _lag, n)
    bias = -trends * sympy.limit(constant, n, sympy.oo) / n
    amplitude = _WAVE.coeff(sympy.cos(_lag * _angle))  # that component is multiplied by this times Re s(w)
    return amplitude * products * bias, amplitude**2 * squares * _autocorrelation_variance(n)


def lognormal_mean(mean: Expr, variance: Expr) -> Expr:
    """Return E exp(X) for a normal X, by completing the square in the exponent of the integrand.

    >>> lognormal_mean(0, sympy.S(4))
    exp(2)
    """
    x = sympy.Dummy("x")
    exponent = x - (x - mean) ** 2 / (2 * variance)
    (peak,) = sympy.solve(exponent.diff(x), x)
    return sympy.exp(sympy.expand(exponent.subs(x, peak)))


def slope_variance(squares: Expr, reach: Expr, n: Expr) -> Expr:
    """Return the variance of the logarithm's slope in w, averaged over w.

    The pilot counts as weights of 1 up to the lag `reach`. `squares` is the sum of (k weight_k)^2 beyond it.

    >>> slope_variance(0, 3, 100)
    9/50
    """
    slope = _WAVE.diff(_angle).subs(_lag, 1)  # at lag k it is k times as large
    mean_square = sympy.integrate(slope**2, (_angle, 0, sympy.pi)) / sympy.pi
    return mean_square * (squares + sympy.integrate(_lag**2, (_lag, 0, reach))) * _autocorrelation_variance(n)


def _autocorrelation_variance(n: Expr) -> Expr:
    """r_k is the quadratic form whose matrix has two diagonals, of about n entries each, equal to 1/(2n)."""
    entry = sympy.S.Half / n
    return form_variance(2 * n * entry**2, sympy.S.Zero, sympy.S.Zero)
