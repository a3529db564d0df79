"""The cumulant series of a smooth function of means (Withers 1982; Withers and Nadarajah, section 2.4).

Expand the function in the means' errors, take the moments of its powers, and convert those to cumulants.
"""

from collections.abc import Callable, Mapping
from functools import cached_property
from math import inf

import sympy

from expansions.algebra.arguments import Progress, silent
from expansions.algebra.forms import Form, powers_of
from expansions.algebra.recurrence import cumulants_from
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import inverse_square_root
from expansions.algebra.series import Series
from expansions.algebra.taylor import taylor_series
from expansions.algebra.zero import vanishes
from expansions.edgeworth.sampling_errors import SamplingErrors


def cumulant_series(
    pivot: Series[Form], errors: SamplingErrors, progress: Progress = silent, count: int = 0
) -> list[Series[Polynomial]]:
    """The cumulants of a series of forms, or the first `count`. Those past the (order + 2)-th vanish.

    Here is the chi-square with one degree of freedom, as the square of a standard normal error:

    >>> ring = Ring()
    >>> normal = SamplingErrors(ring, lambda monomial: ring(int(powers_of(monomial, 2) == (0, 2))))
    >>> cumulant_series(Series([Form.of_error(ring, 1)]) ** 2, normal)
    [Series([1]), Series([2])]
    """
    count = count or pivot.order + 2
    moments = {0: Series.of([errors.ring.one], pivot.order)}
    progress("cumulants", 0, count)
    for r, power in enumerate(errors.merged(pivot).powers(count), 1):
        moments[r] = errors.expectation(power)
        progress("cumulants", r, count)
    cumulant = cumulants_from(
        moments.__getitem__, moments[0].dot, shorten=lambda series: series.map(errors.shorten)
    )
    return [cumulant(r) for r in range(1, count + 1)]


class SmoothFunction:
    """A function g of means whose r-th joint cumulants are of the order n**(1 - r).

    It is given as the Taylor series of g(true means + e U), one term beyond the order that is wanted.
    If its variance has more terms than `longest`, its derivatives are given names in `errors.names`.

    >>> ring = Ring()
    >>> square = Series.of([Form(ring) + 1, Form.of_error(ring, 1)], order=2) ** 2  # of a Poisson(1) mean
    >>> function = SmoothFunction(square, SamplingErrors(ring, lambda monomial: ring.one))
    >>> function.variance, function.cumulants
    (4, [Series([0, 1/2]), Series([1, 0]), Series([0, 4])])
    """

    def __init__(self, taylor: Series[Form], errors: SamplingErrors, longest: float = inf) -> None:
        self.taylor = taylor.map(lambda form: form.map(Polynomial.reduced))
        self.errors = errors
        self.variance = errors.variance(self.taylor[1]).reduced()
        if len(self.variance) > longest:
            name = errors.names.name
            self.taylor = Series([self.taylor[0], *(form.map(name) for form in self.taylor.terms[1:])])
            self.variance = name(errors.variance(self.taylor[1]))
        variance = errors.names.written_out(self.variance)
        self.is_degenerate = vanishes(variance)
        if variance.is_negative:
            raise ValueError(f"these moments give the variance {variance}; no distribution has them")

    @cached_property
    def scaled(self) -> Series[Form]:
        """sqrt(n) (g(sample means) - g(true means))/sqrt(variance)."""
        if self.is_degenerate:
            raise ValueError(
                "the statistic's first derivative vanishes at the true means, or the data do not vary along "
                "it, so its limit is not normal and it has no Edgeworth expansion; choose other means, or "
                "expand a statistic of which this one is a function (E(X) for E(X)**2)"
            )
        scale = self.errors.ring(inverse_square_root(self.variance))
        return Series((form * scale).map(Polynomial.reduced) for form in self.taylor.terms[1:])

    @cached_property
    def pivot(self) -> Series[Form]:
        """The same, with one name for its linear part."""
        return Series([self.errors.name_linear_part(self.scaled[0]), *self.scaled.terms[1:]])

    @cached_property
    def cumulants(self) -> list[Series[Polynomial]]:
        """The cumulants of the pivot."""
        return cumulant_series(self.pivot, self.errors)

    def coefficient(self, r: int, i: int) -> sympy.Expr:
        """Withers' a_ri: the coefficient of n**-i in the r-th cumulant of g(sample means)."""
        if (r, i) == (1, 0):
            return self.taylor[0].constant().to_sympy()
        if i < r - 1:
            return sympy.S.Zero
        if 2 * i - r > self.pivot.order:
            raise ValueError(
                f"a_{r},{i} needs the order {2 * i - r}, but this has the order {self.pivot.order}"
            )
        return self.unscaled_cumulants[r - 1][2 * i - r].to_sympy()

    @cached_property
    def unscaled_cumulants(self) -> list[Series[Polynomial]]:
        """The cumulants of sqrt(n) (g(sample means) - g(true means))."""
        return cumulant_series(Series(self.taylor.terms[1:]), self.errors)


def smooth_function(
    function: sympy.Expr,
    means: Mapping[sympy.Symbol, sympy.Expr],
    cumulant: Callable[[tuple[int, ...]], sympy.Expr],
    order: int,
) -> SmoothFunction:
    """Expand a function of estimates whose joint cumulants are n**(1 - r) cumulant(counts), r = sum(counts).

    `means` gives each estimate's symbol and its mean; `counts` says how often each one enters, in that order.

    >>> t, mean = sympy.symbols("t lambda", positive=True)
    >>> root = smooth_function(sympy.sqrt(t), {t: mean}, lambda counts: mean, order=1)  # of a Poisson mean
    >>> root.coefficient(2, 1), root.coefficient(1, 1)
    (1/4, -1/(8*sqrt(lambda)))
    """
    ring = Ring()
    arguments = {
        symbol: Series.of([Form(ring) + mean, Form.of_error(ring, i)], order + 1)
        for i, (symbol, mean) in enumerate(means.items(), 1)
    }
    errors = SamplingErrors(ring, lambda monomial: ring(cumulant(powers_of(monomial, len(means) + 1)[1:])))
    return SmoothFunction(taylor_series(function, arguments, Form.constant), errors)
