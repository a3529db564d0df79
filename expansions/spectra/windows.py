"""Lag windows as symbolic objects, with their exact constants."""

from functools import cached_property

import sympy
from sympy import Expr, S
from sympy.core.function import AppliedUndef

from expansions.algebra.arguments import checked_flag
from expansions.formulas.mean import E
from expansions.formulas.parser import as_expression
from expansions.formulas.writing import latex
from expansions.smoothing.bandwidths import balance
from expansions.smoothing.integrals import is_finite, u
from expansions.smoothing.pieces import split

# Each on 0 <= u <= 1.
NAMED_WINDOWS: dict[str, Expr] = {
    "parzen": sympy.Piecewise((1 - 6 * u**2 + 6 * u**3, u < S.Half), (2 * (1 - u) ** 3, True)),
    "tukey-hanning": (1 + sympy.cos(sympy.pi * u)) / 2,
    "flat-top": sympy.Min(1, 2 - 2 * u),
}


class LagWindow:
    r"""A lag window A, with the constants of its spectral estimate. Call it for its value at a point.

    Parameters
    ----------
    window : str or sympy.Expr
        "parzen", "tukey-hanning" or "flat-top", or a formula in one variable for A on [0, 1]. A is even, 1 at
        0, and zero outside [-1, 1].

    Notes
    -----
    With M for the largest lag and :math:`\hat\gamma` for the autocovariances, the estimate is

    .. math:: \hat f(\omega) = \frac{1}{2\pi} \sum_k A(k/M)\,\hat\gamma(k)\,e^{-ik\omega}.

    The notation is that of Politis, section 6, with h = 1/M. See docs/spectra.md.

    Examples
    --------
    >>> A = LagWindow("parzen")
    >>> A.roughness, A.curvature
    (151/280, 6)
    >>> LagWindow("1 - u**2").roughness
    16/15
    """

    def __init__(self, window: str | Expr) -> None:
        self._pieces = split(_read_formula(window), S.Zero, S.One)
        first = self._pieces[0] if self._pieces else None
        start = sympy.limit(first.expression, u, 0) if first and first.low == 0 else 0
        if start != 1:
            raise ValueError(f"a lag window must be 1 at 0, but {window} is {start} there")

    def __call__(self, point: object) -> Expr:
        """Return A at a number or a sympy expression."""
        branches: list[tuple[Expr | int, object]] = []
        if self._pieces[0].expression.subs(u, 0) is S.NaN:  # as of sin(u)/u, whose limit is known to be 1
            branches.append((1, sympy.Eq(u, 0)))
        end: Expr = S.Zero
        for piece in self._pieces:
            if piece.low > end:
                branches.append((0, u < piece.low))
            branches.append((piece.expression, u < (end := piece.high)))
        half = sympy.Piecewise(*branches, (0, True))
        return half.subs(u, abs(as_expression(point, name="the point")))

    def __repr__(self) -> str:
        return f"LagWindow({self(u)})"

    def _repr_latex_(self) -> str:
        return f"$A(u) = {latex(self(u))}$"

    @cached_property
    def roughness(self) -> Expr:
        """The integral of A^2 over [-1, 1]."""
        half = sympy.Add(*(piece.integral(0, 2) for piece in self._pieces))
        if not is_finite(half):
            raise ValueError(f"the square of {self} has no finite integral; use a bounded window")
        return 2 * half

    @cached_property
    def curvature(self) -> Expr:
        """The limit c of (1 - A(u))/u^2 at 0. The estimate's leading bias is c f''/M^2.

        It is 0 for a flat-top window, and infinite for one with a corner at 0, whose bias is of order 1/M.
        """
        window = self._pieces[0].expression
        slope, second = (window.diff(u, k).subs(u, 0) for k in (1, 2))
        if slope == 0 and second.is_finite:  # sympy's limit is wrong for some special functions
            return -second / 2
        return sympy.limit((1 - window) / u**2, u, 0, "+")

    def variance(self, n: object, max_lag: object, *, at_end: bool = False) -> Expr:
        r"""Return the leading term of the estimate's variance, over f^2.

        Parameters
        ----------
        n : number or formula
            The length of the series.
        max_lag : number or formula
            The largest lag M.
        at_end : bool, default False
            Whether the frequency is 0 or pi, where the variance is twice as large.

        Returns
        -------
        sympy.Expr

        Notes
        -----
        The estimate over f is a sum over the lags k > 0 of uncorrelated terms, each of the variance
        :math:`4 A(k/M)^2 \cos^2(k\omega)/n`.

        Examples
        --------
        >>> LagWindow("tukey-hanning").variance("n", "M")
        3*M/(4*n)
        """
        n, max_lag = _read_positive(n, "n"), _read_positive(max_lag, "max_lag")
        cosine = sympy.cos(0 if checked_flag(at_end, "at_end") else sympy.pi * u)
        mean_square_cosine = sympy.integrate(cosine**2, (u, 0, 1))
        return 4 * mean_square_cosine * max_lag * (self.roughness / 2) / n

    def optimal_lag(self, n: object, relative_curvature: object, *, at_end: bool = False) -> Expr:
        """Return the largest lag that minimises the asymptotic mean squared error.

        Parameters
        ----------
        n : number or formula
            The length of the series.
        relative_curvature : number or formula
            f''/f at the frequency.
        at_end : bool, default False
            Whether the frequency is 0 or pi.

        Returns
        -------
        sympy.Expr

        Examples
        --------
        >>> LagWindow("parzen").optimal_lag(400, 4).n(4)
        17.64
        """
        if not self.curvature.is_finite or self.curvature == 0:
            raise ValueError(f"the bias of {self} is not of order 1/M^2, so it has no such optimal lag")
        bias = self.curvature * as_expression(relative_curvature, name="relative_curvature")
        return 1 / balance(bias**2, self.variance(n, 1, at_end=at_end), 2)


def _read_positive(value: object, name: str) -> Expr:
    if (found := as_expression(value, name=name)).is_positive is False:
        raise ValueError(f"{name} must be positive, not {found}")
    return found


def _read_formula(window: str | Expr) -> Expr:
    name = window.strip().lower() if isinstance(window, str) else ""
    if name in NAMED_WINDOWS:
        return NAMED_WINDOWS[name]
    if all(word.isalpha() and len(word) > 1 for word in name.split("-")):
        raise ValueError(f"unknown window {window!r}; give a formula or one of {', '.join(NAMED_WINDOWS)}")
    formula = as_expression(window, name="window")
    if len(formula.free_symbols) > 1 or formula.atoms(AppliedUndef, E):
        raise ValueError(f"a lag window must be a formula in one variable, not {formula}")
    return formula.xreplace(dict.fromkeys(formula.free_symbols, u))
