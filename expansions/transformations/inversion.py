"""Closed solutions of |x - t| = c sd(x), the roots on each side of t that meet it at c = 0.

Where the lower root would be a difference of nearly equal terms, it is written as the product of the
roots over the upper one.
"""

import sympy as sp

from expansions.transformations.powers import Domain, degree, powers

Limits = tuple[sp.Expr, sp.Expr]


def invert(sd: sp.Expr, x: sp.Symbol, domain: Domain, t: sp.Expr, c: sp.Expr) -> Limits | None:
    """The lower and upper roots, or None where no rule gives a closed form."""
    split = powers(sd, x, domain)
    for rule in (_polynomial, _root_of_quadratic, _exponential):
        if found := rule(split.expression, (split**2).expression, x, t, c):
            return found
    (base, power), *others = split.exponents.items()
    if others or degree(base, x) != 1 or power not in _POWERS:
        return None
    slope, offset = base.diff(x), base.subs(x, 0)
    low, high = _POWERS[power](base.subs(x, t), c * split.constant * abs(slope))
    ends = ((low - offset) / slope, (high - offset) / slope)
    return ends[::-1] if slope.is_negative else ends


def _polynomial(sd: sp.Expr, variance: sp.Expr, x: sp.Symbol, t: sp.Expr, c: sp.Expr) -> Limits | None:
    """An sd of degree two at most: x - t = -+c sd(x) is a quadratic as it stands."""
    if degree(sd, x) not in (0, 1, 2):
        return None

    def root(step: sp.Expr) -> sp.Expr:
        square, linear, constant = (sp.expand(step * sd).coeff(x, k) for k in (2, 1, 0))
        if square == 0:
            return (t + constant) / (1 - linear)
        return 2 * (t + constant) / (1 - linear + sp.sqrt((1 - linear) ** 2 - 4 * square * (t + constant)))

    return root(-c), root(c)


def _root_of_quadratic(sd: sp.Expr, variance: sp.Expr, x: sp.Symbol, t: sp.Expr, c: sp.Expr) -> Limits | None:
    """A variance of degree two at most: (x - t)**2 = c**2 variance(x) is a quadratic."""
    if degree(variance, x) not in (1, 2):
        return None
    square, linear, constant = (sp.expand(variance).coeff(x, k) for k in (2, 1, 0))
    centre = t + c**2 * linear / 2
    spread = c * sp.sqrt(variance.subs(x, t) + c**2 * (linear**2 / 4 - square * constant))
    high = (centre + spread) / (1 - c**2 * square)
    if constant == 0 and linear.is_positive:
        return t**2 / (centre + spread), high
    return (centre - spread) / (1 - c**2 * square), high


def _exponential(sd: sp.Expr, variance: sp.Expr, x: sp.Symbol, t: sp.Expr, c: sp.Expr) -> Limits | None:
    """sd = exp(a x + b), by Lambert's function."""
    rate = sp.powsimp(sd.diff(x) / sd)
    if rate.has(x):
        return None
    low, high = (t - sp.LambertW(-rate * step * sd.subs(x, t)) / rate for step in (-c, c))
    return low, high


def _fourth_root(t: sp.Expr, c: sp.Expr) -> Limits:
    """sd = x**(1/4): u**4 -+ c u - t = 0 in u = x**(1/4), by Ferrari's method."""
    # (u**2 + m)**2 = 2 m u**2 + c u + m**2 + t is a perfect square when m**3 + t m = c**2/8.
    cardano = (c**2 / 16 + sp.sqrt(c**4 / 256 + t**3 / 27)) ** sp.Rational(2, 3)
    m = c**2 / 8 / (cardano + t / 3 + t**2 / (9 * cardano))
    w = sp.sqrt(m**2 + t)
    upper = c / (4 * w) + sp.sqrt(w - m / 2)
    return (t / ((w + m) * upper)) ** 4, upper**4


def _three_halves(t: sp.Expr, c: sp.Expr) -> Limits:
    """sd = x**(3/2): t v**3 - v -+ c = 0 in v = x**(-1/2), by Viete's cosine."""
    low, high = (3 * t / (2 * sp.cos(sp.acos(-3 * step * sp.sqrt(3 * t) / 2) / 3)) ** 2 for step in (-c, c))
    return low, high


_POWERS = {sp.Rational(1, 4): _fourth_root, sp.Rational(3, 2): _three_halves}
