"""An expression as a product of powers that are positive on a domain, from which integrals are read."""

from dataclasses import dataclass
from itertools import pairwise

import sympy as sp

Domain = tuple[sp.Expr, sp.Expr]

# No rule applies to anything larger, and factoring it could take hours.
_LARGEST_DEGREE = 24


@dataclass(frozen=True)
class PowerProduct:
    """constant * prod(base**exponent), where each base depends on the variable and no exponent does."""

    constant: sp.Expr
    exponents: dict[sp.Expr, sp.Expr]

    def __pow__(self, power: sp.Expr | int) -> "PowerProduct":
        return PowerProduct(self.constant**power, {base: e * power for base, e in self.exponents.items()})

    @property
    def expression(self) -> sp.Expr:
        return self.constant * sp.Mul(*(base**exponent for base, exponent in self.exponents.items()))


def powers(expression: sp.Expr, x: sp.Symbol, domain: Domain) -> PowerProduct:
    """Split an expression into powers, with each base signed to be positive inside the domain."""
    inside = interior_point(domain)
    constant = sp.S.NegativeOne if is_negative(expression.subs(x, inside)) else sp.S.One
    exponents: dict[sp.Expr, sp.Expr] = {}
    for base, exponent in _factors(expression, x):
        base = -base if is_negative(base.subs(x, inside)) else base
        if base.has(x):
            exponents[base] = exponents.get(base, 0) + exponent
        else:
            constant *= base**exponent
    return PowerProduct(constant, {base: e for base, e in exponents.items() if e != 0})


def is_small_rational(expression: sp.Expr, x: sp.Symbol) -> bool:
    """Whether this is a ratio of polynomials in x that is cheap to multiply out."""
    return bool(expression.is_rational_function(x)) and _degree_bound(expression) <= _LARGEST_DEGREE


def degree(expression: sp.Expr, x: sp.Symbol) -> int | None:
    """The degree of a small polynomial in x, and None for anything else."""
    is_polynomial = is_small_rational(expression, x) and expression.is_polynomial(x)
    return int(sp.degree(expression, x)) if is_polynomial else None


def positive_domain(variance: sp.Expr, x: sp.Symbol) -> Domain:
    """The stretch between two of the variance's zeros where it is positive, at or after 0 if there is one."""
    stretches = _stretches(variance, x, (-sp.oo, sp.oo))
    for stretch in sorted(stretches, key=lambda ends: bool(typical(ends[1]) <= 0)):
        if typical(variance.subs(x, interior_point(stretch))).is_positive:
            if typical(stretch[1]) <= 0 and variance.free_symbols - {x} and not _is_signed(variance, x):
                raise ValueError(
                    "where the variance is positive depends on its parameters; put one symbol "
                    "in the place of a factor such as 1 - p"
                )
            return stretch
    raise ValueError(f"found nowhere that the variance {variance} is positive; check it, or give a domain")


def is_positive_inside(variance: sp.Expr, x: sp.Symbol, domain: Domain) -> bool:
    """Whether it is positive on each stretch of the domain between the zeros that can be found."""
    stretches = _stretches(variance, x, domain)
    return all(typical(variance.subs(x, interior_point(stretch))).is_positive for stretch in stretches)


def _stretches(variance: sp.Expr, x: sp.Symbol, domain: Domain) -> list[Domain]:
    """The domain, cut at the zeros of the variance's linear and quadratic factors."""
    bases = [base for base, _ in _factors(variance, x) if degree(base, x) in (1, 2)]
    zeros = {root for base in bases for root in sp.roots(base, x) if typical(root).is_real}
    low, high = domain
    if low.is_finite or high.is_finite:  # where a zero moves with a parameter, the domain is trusted
        zeros = {z for z in zeros if (z - low).is_extended_positive and (high - z).is_extended_positive}
    return list(pairwise([low, *sorted(zeros, key=typical), high]))


def _is_signed(variance: sp.Expr, x: sp.Symbol) -> bool:
    """Whether the factor that is free of x has one sign for all positive parameters."""
    factor = sp.factor_terms(variance).as_independent(x, as_Add=False)[0]
    return factor.xreplace({s: sp.Dummy(positive=True) for s in factor.free_symbols}).is_positive is not None


def interior_point(domain: Domain, share: sp.Expr = 1 / sp.pi) -> sp.Expr:
    """A point inside the domain; by default an irrational one, where no factor is likely to vanish."""
    low, high = domain
    if low.is_infinite:
        return 2 * share if high.is_infinite else high - 2 * share
    return low + 2 * share if high.is_infinite else low + share * (high - low)


def typical(expression: sp.Expr) -> sp.Expr:
    """The value when each symbol is a positive number of no special kind."""
    symbols = sp.ordered(expression.free_symbols)
    return expression.xreplace({s: sp.Rational(17 + 6 * i, 7) for i, s in enumerate(symbols)}).evalf()


def is_negative(expression: sp.Expr) -> bool:
    return bool(typical(expression).is_negative)


def _factors(expression: sp.Expr, x: sp.Symbol) -> list[tuple[sp.Expr, sp.Expr]]:
    if isinstance(expression, sp.Mul):
        return [pair for factor in expression.args for pair in _factors(factor, x)]
    if isinstance(expression, sp.Pow) and not expression.exp.has(x):
        return [(base, e * expression.exp) for base, e in _factors(expression.base, x)]
    if expression.is_Add and is_small_rational(expression, x):
        factored = sp.factor(expression)
        if not factored.is_Add:
            return [factor.as_base_exp() for factor in sp.Mul.make_args(factored)]
    return [(expression, sp.S.One)]


def _degree_bound(expression: sp.Basic) -> int:
    if isinstance(expression, sp.Pow) and isinstance(expression.exp, sp.Rational):
        return abs(expression.exp.p) * _degree_bound(expression.base)
    return 1 if expression.is_Symbol else sum(map(_degree_bound, expression.args))
