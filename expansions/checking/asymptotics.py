"""A formula as a series in falling powers of n."""

from collections import defaultdict
from math import floor, lcm

import sympy as sp

from expansions.algebra.asymptotic import asymptotic_terms
from expansions.algebra.ring import Ring
from expansions.algebra.symbols import n
from expansions.checking import proof

SeriesInN = dict[sp.Rational, sp.Expr]
"""The coefficient of each power of n. It may hold log(n)."""


def finite_powers(formula: sp.Expr) -> SeriesInN | None:
    """The terms of a finite sum of powers of n; None for any other formula."""
    pairs = [term.as_independent(n, as_Add=False)[::-1] for term in sp.Add.make_args(formula)]
    if not all(_is_power(monomial) for monomial, _ in pairs):
        multiplied = proof.coefficients(formula, [n])
        if multiplied is None or any(coefficient.has(n) for coefficient in multiplied.values()):
            return None
        pairs = list(multiplied.items())
    found: dict[sp.Rational, list[sp.Expr]] = defaultdict(list)
    for monomial, coefficient in pairs:
        found[sp.Rational(monomial.as_coeff_exponent(n)[1])].append(coefficient)
    return {power: total for power, terms in found.items() if (total := sp.Add(*terms)) != 0}


def powers_of_n(formula: sp.Expr, last: sp.Rational) -> SeriesInN:
    """The terms as n grows, down to the power `last`.

    >>> powers_of_n(sp.gamma(n + sp.S.Half) / sp.gamma(n), sp.S(-1))
    {1/2: 1, -1/2: -1/8}
    """
    found = finite_powers(formula)
    if found is None:
        exponents = (power.exp for power in formula.atoms(sp.Pow) if power.base.has(n))
        root = lcm(2, *(exponent.q for exponent in exponents if isinstance(exponent, sp.Rational)))
        terms = asymptotic_terms(formula, Ring(), floor(-last * root), root=root, ask_sympy=False)
        found = {sp.Rational(-k, root): coefficient.to_sympy() for k, coefficient in terms.items()}
    return {power: coefficient for power, coefficient in found.items() if power >= last}


def _is_power(monomial: sp.Expr) -> bool:
    base, exponent = monomial.as_base_exp()
    return bool(monomial == 1 or (base == n and exponent.is_Rational))
