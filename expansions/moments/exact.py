"""Exact cumulants, at finite n, of polynomials in sample means.

The joint cumulant of sums over a sample is n times that of one observation. That gives the sums' joint
moments, so the moments of any polynomial in the means, and so its cumulants.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from math import prod
from operator import mul
from typing import Any, Literal, TypeAlias

import sympy as sp

from expansions.algebra.arguments import check_choice
from expansions.algebra.indices import Index, Indexed, as_index, monomials, partition_count
from expansions.algebra.recurrence import cumulants_from, moments_from
from expansions.algebra.ring import Polynomial
from expansions.algebra.symbols import n
from expansions.algebra.traversal import symbols_in
from expansions.formulas.mean import E
from expansions.formulas.named import formula_of
from expansions.formulas.parser import as_expression, plain
from expansions.limits import MAX_EXACT_DEGREE, MAX_EXACT_STEPS
from expansions.moments.sample_means import BASES, KnownMeans, degree_in_means
from expansions.moments.sizes import bounded_dot, require_terms, times

Statistic: TypeAlias = str | sp.Expr
ExactBasis = Literal["means", "central", "cumulants"]


def exact_cumulant(
    statistic: Statistic | Sequence[Statistic],
    index: int | Sequence[int],
    *,
    basis: ExactBasis = "means",
    given: Mapping[Any, Any] | None = None,
) -> sp.Expr:
    """A cumulant of a polynomial in the means of n independent observations, exact for every n.

    Parameters
    ----------
    statistic : str or sympy.Expr, or a list of them
        A formula, or a name such as "variance". The symbol n, and any symbol that is in no ``E(...)``, is a
        constant.
    index : int or tuple of int
        1 is the expectation and 2 the variance. Several statistics take a tuple: (1, 1) is their covariance.
    basis : {"means", "central", "cumulants"}
        How the distribution enters the result: by its means ``E(...)``, or, where these are means of
        polynomials, by the symbols of its central moments (m1, mu2, mu3, ...) or cumulants (k1, k2, ...).
        Joint symbols, such as k_2_1, count the variables in alphabetical order.
    given : dict, optional
        The distribution, in the place of a basis: variables or moments, as for `Expansion.given`.

    Returns
    -------
    sympy.Expr
        The cumulant, as a function of `n`.

    See Also
    --------
    expand : Series in 1/n, for any smooth function of means.

    Notes
    -----
    A joint cumulant of r sample means is :math:`n^{1 - r}` times that of one observation. Those give the
    means' joint moments, and so the moments and the cumulants of any polynomial in them.

    Examples
    --------
    >>> exact_cumulant("E(X)^2", 1)
    (n - 1)*E(X)**2/n + E(X**2)/n
    >>> exact_cumulant(["E(X)", "E(X^2) - E(X)^2"], (1, 1), basis="central")
    mu3*(n - 1)/n**2
    >>> exact_cumulant("n/(n - 1)*Var(X)", 2, given={"X": "Normal(0, s)"})
    2*s**4/(n - 1)
    """
    listed: Sequence[object] = statistic if isinstance(statistic, list | tuple) else [statistic]
    statistics, index = list(map(_read, listed)), as_index(index)
    if len(statistics) != len(index):
        raise ValueError(f"give one order for each statistic: found {len(index)} for {len(statistics)}")
    check_choice(basis, "basis", BASES)
    if given is not None and basis != "means":
        raise ValueError(
            "a given distribution leaves no moments to write in a basis; leave out basis or given"
        )
    degree = sum(max(power, 1) * degree_in_means(each) for each, power in zip(statistics, index, strict=True))
    if degree > MAX_EXACT_DEGREE:
        raise ValueError(f"this multiplies {degree} sample means together; the limit is {MAX_EXACT_DEGREE}")

    # With denominators set aside, and sums in the place of means, all the work is polynomial in n.
    sample = BASES[basis](statistics) if given is None else KnownMeans(statistics, given)
    ring, means = sample.ring, list(sample.means.values())
    degrees = [max((sum(c) for c, _ in monomials(p, means)), default=0) for p in sample.numerators]
    of_one = cumulants_from(sample.moment, bounded_dot(ring))
    of_sums: Indexed = moments_from(lambda counts: of_one(counts) * n, bounded_dot(ring))

    def moment(powers: Index) -> Polynomial:
        factors = (p for p, power in zip(sample.numerators, powers, strict=True) for _ in range(power))
        top = sum(map(mul, degrees, powers))
        terms = list(monomials(reduce(times, factors), means))
        if powers == index:
            _require_feasible([counts for counts, _ in terms], list(sample.means))
        return ring.dot((1, c * n ** (top - sum(counts)), of_sums(counts)) for counts, c in terms)

    scales = (denominator * n**k for denominator, k in zip(sample.denominators, degrees, strict=True))
    divisor, cumulant = sp.Mul(*map(pow, scales, index)), cumulants_from(moment, bounded_dot(ring))(index)
    if clash := sorted(map(str, symbols_in(*statistics) & set(sample.meanings.values()))):
        raise ValueError(f"the statistic has a symbol {clash[0]}, which this basis uses too; rename it")
    return sample.quotient(cumulant, divisor)


def _read(statistic: object) -> sp.Expr:
    formula = formula_of(statistic) if isinstance(statistic, str) else statistic
    expression = plain(as_expression(formula, name="the statistic"))
    if expression.free_symbols and not expression.has(E):
        raise ValueError(f"the statistic {expression} has no mean in it; write E(X) for the mean of X")
    return expression.xreplace({plain(n): n})


def _require_feasible(products: list[Index], functions: list[sp.Expr]) -> None:
    """Refuse at once if the joint moments of these products of means are too many, or too long."""
    steps = [prod(count + 1 for count in counts) for counts in products]
    if sum(steps) > MAX_EXACT_STEPS:
        raise ValueError(f"this would pass the limit of {MAX_EXACT_STEPS:,} steps; ask for a lower order")
    if products:
        counts = products[steps.index(max(steps))]
        # Terms merge where the means are of powers of the same variables.
        product = sp.Mul(*map(pow, functions, counts))
        powers = tuple(
            int(k) if sp.S(k).is_Integer and k > 0 else sum(counts) for k in product.as_powers_dict().values()
        )
        require_terms(min(partition_count(counts), partition_count(powers)))
