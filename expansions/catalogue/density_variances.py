"""The variance of a kernel estimate, with equal or unequal weights."""

import sympy as sp

from expansions.codegen.emitter import Constant, Formula


def _two_term() -> list[Formula]:
    """The variance as a quadratic in the density, and as a binomial's, which is a quadratic too."""
    f, a, c = sp.symbols("density unit_variance reduction", positive=True)
    anchor = sp.Symbol("anchor", real=True)
    two_term = (a - c * f) * f
    roots = sp.solve(anchor + two_term, f, check=False)
    low, high = sorted(roots, key=lambda root: root.subs({a: 1, c: 1, anchor: 0}))
    span = sp.factor(high - low)
    scale = sp.sqrt(-sp.Poly(two_term, f).LC())
    # The lower root comes from the product of the two, as its own formula cancels when the anchor is small.
    product = sp.expand(low * high)
    return [
        Formula("two_term_variance", two_term, (f, a, c), "The variance to second order in the density."),
        Formula(
            "anchored_binomial",
            (sp.factor(product / high), span, scale),
            (a, c, anchor),
            "r, d and s with anchor + two_term_variance = (s d)^2 p (1 - p), at the density r + d p.",
        ),
    ]


def entries() -> list[Formula | Constant]:
    f, n, local_n, h, roughness = sp.symbols("density n local_n h roughness", positive=True)
    first, second, term = sp.symbols("first second term")

    # With masses p that sum to 1, the variance is the sum of p**2 (term - f)**2, where term = K_h(x - X).
    # Its three sums are: of p**2, 1/n; of p**2 term, `first`; of p**2 term**2, `second`/h.
    sums = (1 / n, first, second / h)
    variance = sp.Add(*(c * sums[power] for (power,), c in sp.Poly((term - f) ** 2, term).terms()))

    # As h falls, a sum of p**2 K**i/h tends to f B_0i times the local mean of p, which is 1/local_n.
    limit = sp.Poly(variance.subs({first: f / local_n, second: f * roughness / local_n}), f)
    return [
        Formula(
            "weighted_variance", variance, (h, n, f, first, second), "From the sums of p^2 K/h and p^2 K^2/h."
        ),
        Formula(
            "leading_variance", limit.coeff_monomial(f) * f, (f, local_n, h, roughness), "The leading term."
        ),
        Formula(
            "variance_reduction", -limit.coeff_monomial(f**2), (local_n, n), "Minus the coefficient of f^2."
        ),
        *_two_term(),
    ]
