"""Exact cumulants, at finite n, of polynomials in sample means.

The joint cumulant of sums over a sample is n times that of one observation. That gives the sums' joint
moments, so the moments of any polynomial in the means, and so its cumulants.
"""

from collections.abc import Sequence
from functools import reduce
from operator import mul
from typing import Literal, TypeAlias

import sympy as sp

from expansions.algebra.ring import Polynomial
from expansions.edgeworth.symbols import n
from expansions.formulas.parser import as_expression, plain
from expansions.moments.indices import Index, as_index, collected, monomials
from expansions.moments.recurrence import cumulants_from, moments_from, times
from expansions.moments.sample_means import BASES, degree_in_means

MAX_EXACT_DEGREE = 24  # sample means multiplied together in an exact cumulant

Statistic: TypeAlias = str | sp.Expr
Basis = Literal["means", "central", "cumulants"]


def exact_cumulant(
    statistic: Statistic | Sequence[Statistic], index: int | Sequence[int], *, basis: Basis = "means"
) -> sp.Expr:
    """A cumulant of a polynomial in the means of n independent observations, exact for every n.

    ``index`` 1 is the expectation and 2 the variance. Several statistics take a tuple: (1, 1) is their
    covariance. The symbol n, and any symbol that is in no ``E(...)``, is a constant.

    ``basis`` says how the distribution enters the result: by its ``"means"`` E(...), or, where these are
    means of polynomials, by the symbols of its ``"central"`` moments (m1, mu2, mu3, ...) or ``"cumulants"``
    (k1, k2, ...). Joint symbols, such as k_2_1, count the variables in alphabetical order.

    >>> exact_cumulant("E(X)^2", 1)
    (n - 1)*E(X)**2/n + E(X**2)/n
    >>> exact_cumulant(["E(X)", "E(X^2) - E(X)^2"], (1, 1), basis="central")
    mu3*(n - 1)/n**2
    """
    given = statistic if isinstance(statistic, list | tuple) else [statistic]
    statistics, index = [plain(as_expression(each, name="the statistic")) for each in given], as_index(index)
    if len(statistics) != len(index):
        raise ValueError(f"give one order for each statistic: found {len(index)} for {len(statistics)}")
    if basis not in BASES:
        raise ValueError(f"basis must be one of {', '.join(map(repr, BASES))}, not {basis!r}")
    statistics = [each.xreplace({plain(n): n}) for each in statistics]
    degree = sum(max(power, 1) * degree_in_means(each) for each, power in zip(statistics, index, strict=True))
    if degree > MAX_EXACT_DEGREE:
        raise ValueError(f"this multiplies {degree} sample means together; the limit is {MAX_EXACT_DEGREE}")

    # With denominators set aside, and sums in the place of means, all the work is polynomial in n.
    sample = BASES[basis](statistics)
    ring, means = sample.ring, list(sample.means.values())
    degrees = [max((sum(c) for c, _ in monomials(p, means)), default=0) for p in sample.numerators]
    of_one = cumulants_from(sample.moment, ring)
    of_sums = moments_from(lambda counts: of_one(counts) * n, ring)

    def moment(powers: Index) -> Polynomial:
        factors = (p for p, power in zip(sample.numerators, powers, strict=True) for _ in range(power))
        top = sum(map(mul, degrees, powers))
        terms = monomials(reduce(times, factors), means)
        return ring.dot((1, c * n ** (top - sum(counts)), of_sums(counts)) for counts, c in terms)

    scales = (denominator * n**k for denominator, k in zip(sample.denominators, degrees, strict=True))
    divisor = sp.Mul(*map(pow, scales, index))
    return collected(cumulants_from(moment, ring)(index), sample.meanings, divisor)
