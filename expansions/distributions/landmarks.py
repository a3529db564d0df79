"""Where a quadrature must be split: at the integrand's corners and poles, and around the bulk of the mass."""

from functools import lru_cache
from itertools import combinations, pairwise

import sympy
from sympy.solvers.solveset import invert_real

from expansions.algebra.traversal import arguments_of
from expansions.distributions.closed_forms import exact_mean
from expansions.distributions.marginal import InfiniteMeanError, Marginal, UnknownMeanError

_REACH = 8  # standard deviations


def corners(integrand: sympy.Basic) -> set[sympy.Expr]:
    """The quantities at whose zeros it may not be smooth."""
    alone = integrand.atoms(sympy.Abs, sympy.sign, sympy.Heaviside, sympy.Pow, sympy.log)
    # A whole power is smooth. That of a polynomial is kept, as it marks the peak of exp(-(v - c)**2).
    whole = (p for p in integrand.atoms(sympy.Pow) if p.exp.is_Integer and p.exp > 0)
    alone -= {p for p in whole if not p.base.is_polynomial()}
    compared = integrand.atoms(sympy.Min, sympy.Max, sympy.Rel)
    gaps = {a - b for part in compared for a, b in combinations(arguments_of(part), 2)}
    return {arguments_of(part)[0] for part in alone} | gaps


def zeros(corner: sympy.Expr, v: sympy.Symbol) -> set[sympy.Expr]:
    """Values of v at which a quantity may vanish. One too many does no harm, nor one that is not real.

    >>> v = sympy.Symbol("v", real=True)
    >>> zeros(sympy.exp(v) - 2, v)
    {log(2)}
    """
    if not corner.has(v):
        return set()
    polynomial = corner.as_poly(v)
    if polynomial is not None and polynomial.degree() == 2:
        a, b, c = polynomial.all_coeffs()
        root = sympy.sqrt(0 if (b**2 - 4 * a * c).is_nonpositive else b**2 - 4 * a * c)
        return {(side * root - b) / (2 * a) for side in (-1, 0, 1)}
    rest, values = invert_real(corner, 0, v)
    return {value for each in values.atoms(sympy.FiniteSet) for value in each} if rest == v else set()


@lru_cache(maxsize=16)
def bulk(marginal: Marginal) -> list[sympy.Expr]:
    """The mean and a place far to each side; if those are unknown, places that the parameters suggest."""

    def require(positive: sympy.Expr) -> None:
        if not positive.is_positive:
            raise UnknownMeanError

    try:
        mean, square = (exact_mean(marginal.symbol**k, marginal, require) for k in (1, 2))
        return [mean + k * sympy.sqrt(square - mean**2) for k in (-_REACH, 0, _REACH)]
    except (UnknownMeanError, InfiniteMeanError):
        sizes = [a for a in marginal.parameters if isinstance(a, sympy.Expr) and not a.is_Function]
        return [sympy.S.Zero, *sizes, *(a + k * b for a, b in pairwise(sizes) for k in (-_REACH, _REACH))]
