"""Cumulants in terms of moments, moments in terms of cumulants, and the Bell polynomials behind both."""

from collections.abc import Mapping, Sequence, Set, Sized
from functools import cache
from math import comb

import sympy as sp

from expansions.algebra.arguments import checked_flag, whole_number
from expansions.algebra.indices import Index, Indexed, as_index, centred, indexed, partition_count
from expansions.algebra.recurrence import cumulants_from, moments_from
from expansions.algebra.ring import Polynomial, Ring
from expansions.formulas.arithmetic import expanded_terms
from expansions.formulas.parser import FormulaLike, as_expression
from expansions.limits import MAX_MOMENT_ORDER
from expansions.moments.sizes import bounded_dot, require_terms


def cumulant_from_moments(index: int | Sequence[int], *, central: bool = False) -> sp.Expr:
    r"""Write a cumulant in raw or central moments.

    Parameters
    ----------
    index : int or tuple of int
        The cumulant's order. A tuple gives a joint cumulant, in symbols such as m_2_1 for ``E(X^2*Y)``.
    central : bool, default False
        Use the central moments mu2, mu3, ..., and not the raw moments m1, m2, ... The first cumulant is the
        mean m1 in either case.

    Returns
    -------
    sympy.Expr
        A polynomial in the moments.

    See Also
    --------
    moment_from_cumulants : The inverse.
    k_statistic : The cumulant's unbiased estimate.

    Notes
    -----
    The cumulants are the coefficients of the logarithm of the moment generating function:

    .. math:: \sum_{r \ge 1} \kappa_r \frac{t^r}{r!} = \log \sum_{r \ge 0} m_r \frac{t^r}{r!}.

    Examples
    --------
    >>> cumulant_from_moments(3)
    2*m1**3 - 3*m1*m2 + m3
    >>> cumulant_from_moments((2, 2), central=True)
    -mu_0_2*mu_2_0 - 2*mu_1_1**2 + mu_2_2
    """
    ring, index = Ring(), _feasible(index, central)
    moment = centred(_symbols("mu", ring), ring) if central and sum(index) > 1 else _symbols("m", ring)
    return cumulants_from(moment, bounded_dot(ring))(index).to_sympy()


def moment_from_cumulants(index: int | Sequence[int], *, central: bool = False) -> sp.Expr:
    r"""Write a raw or central moment in cumulants.

    Parameters
    ----------
    index : int or tuple of int
        The moment's order. A tuple gives a joint moment, in symbols such as k_2_1.
    central : bool, default False
        Give the central moment, and not the raw one.

    Returns
    -------
    sympy.Expr
        A polynomial in the cumulants k1, k2, ...

    See Also
    --------
    cumulant_from_moments : The inverse.

    Notes
    -----
    A moment is the complete Bell polynomial :math:`m_r = B_r(\kappa_1, \dots, \kappa_r)`. A central moment
    has 0 in the place of :math:`\kappa_1`.

    Examples
    --------
    >>> moment_from_cumulants(4, central=True)
    3*k2**2 + k4
    >>> moment_from_cumulants((1, 1))
    k_0_1*k_1_0 + k_1_1
    """
    ring = Ring()
    cumulant = centred(_symbols("k", ring), ring) if central else _symbols("k", ring)
    return moments_from(cumulant, bounded_dot(ring))(_feasible(index, central)).to_sympy()


def bell_polynomial(n: int, k: int | None = None, *, values: Sequence[FormulaLike] | None = None) -> sp.Expr:
    r"""A partial or complete exponential Bell polynomial.

    Parameters
    ----------
    n : int
        The number of things that are partitioned.
    k : int, optional
        The number of blocks. Without it the polynomial is the complete one, the sum over every k.
    values : list, optional
        Numbers or formulas for the variables x1, x2, ...

    Returns
    -------
    sympy.Expr
        The polynomial.

    Notes
    -----
    The partial polynomials are defined by

    .. math:: \frac{1}{k!} \Bigl(\sum_{j \ge 1} x_j \frac{t^j}{j!}\Bigr)^k = \sum_n B_{nk} \frac{t^n}{n!}.

    Examples
    --------
    >>> bell_polynomial(4, 2)
    4*x1*x3 + 3*x2**2
    >>> bell_polynomial(5, values=[1, 1, 1, 1, 1])
    52
    """
    n, k = whole_number(n, "n"), None if k is None else whole_number(k, "k")
    if n > MAX_MOMENT_ORDER:
        raise ValueError(f"n is {n}; the limit is {MAX_MOMENT_ORDER}")
    needed = n if k is None else n - k + 1 if k else 0
    if values is None:
        values = [indexed("x", (j,)) for j in range(1, needed + 1)]
    if isinstance(values, str | Mapping | Set) or not isinstance(values, Sized):
        raise TypeError(f"values must list x1, x2, ... in order, not {values!r:.40}")
    if len(values) < needed:
        raise ValueError(f"this Bell polynomial needs {needed} values, but {len(values)} were given")
    ring = Ring()
    expressions = [as_expression(value, name="each value") for value in values]
    require_terms(max(map(expanded_terms, expressions), default=0))
    x = dict(enumerate(map(ring, expressions), 1))
    if k is None:
        return moments_from(x.__getitem__, bounded_dot(ring))(n).to_sympy()
    return _partial_bell(n, k, x, ring).to_sympy()


def _partial_bell(n: int, k: int, x: dict[int, Polynomial], ring: Ring) -> Polynomial:
    @cache
    def bell(n: int, k: int) -> Polynomial:
        if n == 0 or k == 0:
            return ring.one if n == k else ring.zero
        # The first thing's block has j members.
        terms = [(comb(n - 1, j - 1), x[j], bell(n - j, k - 1)) for j in range(1, n - k + 2)]
        return bounded_dot(ring)(terms)

    return bell(n, k)


def _feasible(index: int | Sequence[int], central: bool) -> Index:
    checked = as_index(index)
    require_terms(partition_count(checked, smallest=2 if checked_flag(central, "central") else 1))
    return checked


def _symbols(letter: str, ring: Ring) -> Indexed:
    return lambda index: ring(indexed(letter, index))
