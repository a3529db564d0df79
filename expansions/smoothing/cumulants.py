"""The cumulants of a kernel estimate (Withers and Nadarajah, section 2.1 and Appendix B).

The estimate w^_i is the mean of K((x - X)/h)^i/h, and w_i is its expectation. With m = n h, a joint cumulant
of r of these estimates is m^(1 - r) k, where k is a polynomial in h and the w_i.
"""

from collections.abc import Callable, Sequence

import sympy
from sympy import Expr, Symbol

from expansions.algebra.indices import Index, as_index
from expansions.algebra.recurrence import cumulants_from, moments_from
from expansions.algebra.ring import Polynomial, Ring
from expansions.moments.sizes import bounded_dot

h = Symbol("h", positive=True)
NH = Symbol("m", positive=True)
"""The symbol m, which stands for n h."""

Means = Callable[[int], Expr]
"""The mean w_i, for each i."""


def w(i: int) -> Symbol:
    """The symbol for w_i."""
    return Symbol(f"w{i}", positive=True) if i <= 2 else Symbol(f"w{i}", real=True)


def kernel_cumulant(index: int | Sequence[int]) -> Expr:
    r"""Return a cumulant of a kernel estimate, or a joint one, in h and the means w1, w2, ...

    Parameters
    ----------
    index : int or sequence of int
        The cumulant's order r. A tuple counts how often the estimates of w1, w2, ... enter a joint cumulant:
        (2, 1) is Withers and Nadarajah's k_h(112).

    Returns
    -------
    sympy.Expr
        The polynomial :math:`k_r`.

    Notes
    -----
    With :math:`m = n h`,

    .. math:: \hat w_i = \frac{1}{m} \sum_{j=1}^n K\left(\frac{x - X_j}{h}\right)^i, \qquad
        k_r = m^{r - 1} \kappa_r(\hat w_1).

    The mean of :math:`\hat w_i` is :math:`w_i`, so w1 is the estimate's own mean. The source is Withers and
    Nadarajah, section 2.1 and Appendix B.

    Examples
    --------
    >>> kernel_cumulant(3)
    2*h**2*w1**3 - 3*h*w1*w2 + w3
    >>> kernel_cumulant((1, 1))
    -h*w1*w2 + w3
    """
    return joint_cumulants(w)(as_index(index))


def joint_cumulants(means: Means, bandwidth: Expr = h) -> Callable[[Index], Expr]:
    """The function from counts to k, for these w_i."""
    ring = Ring()

    def moment(counts: Index) -> Polynomial:
        power = sum(i * count for i, count in enumerate(counts, 1))
        return ring(h) * means(power) if power else ring.one

    # The powers of K((x - X)/h) have the moments h w_i and the cumulants h k.
    cumulant = cumulants_from(moment, bounded_dot(ring))
    return lambda counts: (cumulant(counts) / h).substitute(h, bandwidth).to_sympy()


def means_from_cumulants(cumulant: Callable[[int], Expr]) -> Means:
    """The w_i of an estimate whose k_r are given."""
    ring = Ring()
    moment: Callable[[int], Polynomial] = moments_from(lambda r: ring(h) * cumulant(r), bounded_dot(ring))
    return lambda i: (moment(i) / h).to_sympy()


def standardized_cumulant(r: int) -> Symbol:
    """The symbol l_r for k_r/k_2^(r/2)."""
    return sympy.Symbol(f"l{r}", real=True)
