"""Moments of kernel estimates at finite n: Di Marzio and Taylor's Lemmas A, B and E."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from itertools import combinations_with_replacement

import sympy
from sympy import Expr, Symbol

from expansions.algebra.arguments import checked_flag
from expansions.algebra.traversal import arguments_of
from expansions.formulas.mean import E
from expansions.moments.exact import exact_cumulant
from expansions.smoothing.cumulants import h
from expansions.smoothing.estimators.combination import Combination, kernel_estimates, read_formula
from expansions.smoothing.estimators.gaussians import Gaussian
from expansions.smoothing.estimators.roughness import ScaledKernel
from expansions.smoothing.kernels import Kernel

Estimates = Mapping[Symbol, ScaledKernel]


def estimate_cumulant(*polynomials: str | Expr, smoothed: bool = False) -> Expr:
    r"""Return the joint cumulant of polynomials in Gaussian kernel estimates, exact for every n.

    Parameters
    ----------
    *polynomials : str or sympy.Expr
        Written as for `estimator`. One gives its mean, two their covariance, and the same one twice its
        variance.
    smoothed : bool, default False
        Draw the data from the kernel estimate at h, as in the smoothed bootstrap.

    Returns
    -------
    sympy.Expr
        Here ``fbar(b)`` is the mean of the kernel estimate with bandwidth b, and ``fbar(b, j)`` is its j-th
        derivative in x. If `smoothed`, it is in the estimates ``fhat(b)`` themselves.

    Notes
    -----
    A product of Gaussian kernels is a multiple of one, so every mean is that of a kernel estimate:

    .. math:: \phi_a(u)\,\phi_b(u) = \frac{\phi_c(u)}{\sqrt{2\pi(a^2 + b^2)}},
        \qquad c^{-2} = a^{-2} + b^{-2}.

    The source is Di Marzio and Taylor, Lemmas B and E.

    Examples
    --------
    >>> estimate_cumulant("f(h)^2")
    (n - 1)*fbar(h)**2/n + fbar(sqrt(2)*h/2)/(2*sqrt(pi)*h*n)
    >>> estimate_cumulant("f(sqrt(2)*h)", smoothed=True)
    fhat(sqrt(3)*h)
    """
    if not polynomials:
        raise TypeError('give at least one polynomial in kernel estimates, such as "f(h)^2"')
    formulas = [read_formula(polynomial) for polynomial in polynomials]
    estimates = kernel_estimates(sympy.Tuple(*formulas), Kernel("gaussian"))
    names = {call: Symbol(f"_F{i}") for i, call in enumerate(estimates)}
    cumulant = _cumulant([formula.xreplace(names) for formula in formulas], list(names.values()))
    return written(cumulant, {names[call]: estimate for call, estimate in estimates.items()}, smoothed)


def delta_variance(estimator: Combination) -> Expr:
    """Return the variance by the delta method, in the means E(...) of products of the estimator's kernels."""
    symbols = list(estimator.estimates)
    parts = list(sympy.fraction(sympy.together(estimator.function)))
    if all(part.is_polynomial(*symbols) and sympy.total_degree(part, *symbols) <= 2 for part in parts):
        arguments = sympy.symbols("numerator denominator", cls=sympy.Dummy)
        function = arguments[0] / arguments[1]
    else:
        function, arguments, parts = estimator.function, symbols, symbols
    means = {argument: _cumulant([part], symbols) for argument, part in zip(arguments, parts, strict=True)}
    slopes = [function.diff(argument).xreplace(means) for argument in arguments]
    return sympy.Add(
        *(
            (1 if i == j else 2) * slopes[i] * slopes[j] * _cumulant([parts[i], parts[j]], symbols)
            for i, j in combinations_with_replacement(range(len(parts)), 2)
        )
    )


def replace_means(expression: Expr, estimates: Estimates, mean: Callable[[list[ScaledKernel]], Expr]) -> Expr:
    """Replace each E(...) by what ``mean`` makes of the kernels that are multiplied in it."""

    def factors(monomial: Expr) -> list[ScaledKernel]:
        return [estimates[F] for F, power in monomial.as_powers_dict().items() for _ in range(power)]

    means = sorted(expression.atoms(E), key=sympy.default_sort_key)
    return expression.xreplace({each: mean(factors(*arguments_of(each))) for each in means})


def gaussian_product(factors: Sequence[ScaledKernel], smoothed: bool) -> Gaussian | None:
    """Multiply Gaussian kernels, in units of h. Return None if they are not Gaussian."""
    gaussians = [g for factor in factors if (g := Gaussian.of_kernel(*factor))]
    if len(gaussians) < len(factors):
        return None
    product = reduce(operator.mul, gaussians)
    # A draw from the kernel estimate is an observation plus h times a standard normal.
    return product.convolve(Gaussian(sympy.S.One, sympy.S.One)) if smoothed else product


def written(expression: Expr, estimates: Estimates, smoothed: bool) -> Expr:
    """Write the means of products of kernels as (the means of) kernel estimates at other bandwidths."""
    estimate = sympy.Function("fhat" if checked_flag(smoothed, "smoothed") else "fbar")

    def mean(factors: list[ScaledKernel]) -> Expr:
        if (product := gaussian_product(factors, smoothed)) is None:
            raise ValueError("only Gaussian kernels multiply to kernels of the same kind; leave out kernel")
        bandwidth = sympy.sqrt(product.variance) * h
        terms = (c * h**j * estimate(bandwidth, *[j][:j]) for j, c in product.derivatives.items())
        return sympy.Add(*terms) / h ** (len(factors) - 1)

    return replace_means(expression, estimates, mean)


def _cumulant(polynomials: Sequence[Expr], symbols: Sequence[Symbol]) -> Expr:
    if not all(polynomial.is_polynomial(*symbols) for polynomial in polynomials):
        raise ValueError(
            "exact cumulants need polynomials in the kernel estimates; for a ratio use estimator"
        )
    if not all(polynomial.has(*symbols) for polynomial in polynomials):
        return polynomials[0] if len(polynomials) == 1 else sympy.S.Zero
    means = [polynomial.xreplace({F: E(F) for F in symbols}) for polynomial in polynomials]
    return exact_cumulant(means, (1,) * len(means))
