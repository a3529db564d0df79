"""Unbiased estimates of cumulants (Fisher's k-statistics) and of central moments (Dwyer's h-statistics).

Both are polynomials in raw moments. The product of the moments of f_1, ..., f_k is estimated without bias by
the average of f_1(X_i) ... f_k(X_j) over all choices of k different observations.
"""

from collections.abc import Sequence
from math import factorial, prod

import sympy as sp

from expansions.algebra.indices import Index, as_index, below, centred, collected, indexed, monomials
from expansions.algebra.recurrence import cumulants_from, moments_from
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.symbols import n
from expansions.formulas.mean import E
from expansions.limits import MAX_UNBIASED_ORDER
from expansions.moments.sizes import bounded_dot, require_terms


def k_statistic(index: int | Sequence[int]) -> sp.Expr:
    r"""Fisher's k-statistic: the symmetric unbiased estimate of a cumulant, from n observations.

    Parameters
    ----------
    index : int or tuple of int
        The cumulant's order. A tuple gives a joint one, in X, Y, Z (X1, X2, ... for more than three).

    Returns
    -------
    sympy.Expr
        A statistic in `n` and the sample's central moments.

    See Also
    --------
    unbiased_moment : The same for a central moment.
    exact_cumulant : Gives its variance.

    Notes
    -----
    The cumulant is a polynomial in raw moments. Each product :math:`m_{a_1} \cdots m_{a_k}` is replaced by
    the average of :math:`X_{i_1}^{a_1} \cdots X_{i_k}^{a_k}` over all choices of k different observations.

    Examples
    --------
    >>> k_statistic(3)
    n**2*E((X - E(X))**3)/((n - 2)*(n - 1))
    >>> from expansions import exact_cumulant
    >>> exact_cumulant(k_statistic(2), 2, basis="cumulants")
    2*k2**2/(n - 1) + k4/n
    """
    index = as_index(index)
    if sum(index) == 1:
        return E(_variables(index)[index.index(1)])
    return _unbiased(index, central=False)


def unbiased_moment(index: int | Sequence[int]) -> sp.Expr:
    """Dwyer's h-statistic: the symmetric unbiased estimate of a central moment, from n observations.

    Parameters
    ----------
    index : int or tuple of int
        The moment's order. A tuple gives a joint one, in the variables that `k_statistic` uses.

    Returns
    -------
    sympy.Expr
        A statistic in `n` and the sample's central moments.

    See Also
    --------
    k_statistic : The same for a cumulant, by the same method.
    exact_cumulant : Gives its variance.

    Examples
    --------
    >>> unbiased_moment((1, 1))
    n*E((X - E(X))*(Y - E(Y)))/(n - 1)
    """
    return _unbiased(as_index(index), central=True)


def _unbiased(index: Index, *, central: bool) -> sp.Expr:
    ring, order = Ring(), sum(index)
    if order > MAX_UNBIASED_ORDER:
        raise ValueError(f"the order is {order}; the limit for an unbiased estimate is {MAX_UNBIASED_ORDER}")
    powers = [power for power in below(index) if any(power)]
    symbols = [indexed("m", power) for power in powers]

    def raw(power: Index) -> Polynomial:
        return ring(indexed("m", power))

    def same_observation(counts: Index) -> Polynomial:
        """The term of inclusion and exclusion in which these factors are taken at one observation."""
        power = tuple(
            sum(c * p[i] for c, p in zip(counts, powers, strict=True) if c) for i in range(len(index))
        )
        # The target does not depend on location, so the sample may be taken as centred.
        return centred(raw, ring)(power) * n * ((-1) ** (sum(counts) - 1) * factorial(sum(counts) - 1))

    sum_over_different = moments_from(same_observation, bounded_dot(ring))
    cumulant = cumulants_from(raw, bounded_dot(ring))
    polynomial = (moments_from(centred(cumulant, ring), bounded_dot(ring)) if central else cumulant)(index)
    require_terms(len(polynomial) * len(powers) // 4)
    numerator = ring.dot(
        (1, coefficient * prod(ring(n - j) for j in range(sum(counts), order)), sum_over_different(counts))
        for counts, coefficient in monomials(polynomial, symbols)
    )
    meanings = {symbol: _sample_central_moment(power) for symbol, power in zip(symbols, powers, strict=True)}
    return collected(numerator, meanings, sp.ff(n, order))


def _sample_central_moment(index: Index) -> sp.Expr:
    """E((X - E(X))^a (Y - E(Y))^b ...)."""
    return E(sp.Mul(*((v - E(v)) ** power for v, power in zip(_variables(index), index, strict=True))))


def _variables(index: Index) -> list[sp.Symbol]:
    names = "XYZ"[: len(index)] if len(index) <= 3 else [f"X{i + 1}" for i in range(len(index))]
    return [sp.Symbol(name) for name in names]
