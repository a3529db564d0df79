"""Comparing formulas that hold unspecified functions, their derivatives and their integrals."""

from dataclasses import replace

import sympy as sp
from sympy.core.function import AppliedUndef

from expansions.algebra.symbols import x
from expansions.checking.equality import compare
from expansions.checking.sides import Reading
from expansions.checking.verdict import Check, Coefficient
from expansions.formulas.writing import Text
from expansions.smoothing.estimators.given import Given
from expansions.smoothing.estimators.symbols import FUNCTIONS, F, f, f0, sigma, w

# Functions with no symmetry, for integrals that differ as they are written, and may be equal by parts.
_TRIAL = Given(
    {
        "f": (sp.exp(-(x**2) / 2) + sp.exp(-((x - 1) ** 2) / 8) / 2) / sp.sqrt(8 * sp.pi),
        "F": (2 + sp.erf(x / sp.sqrt(2)) + sp.erf((x - 1) / sp.sqrt(8))) / 4,
        "f0": sp.exp(-(x**2) / 6) / sp.sqrt(6 * sp.pi),
        "m": sp.sin(x + 1) + sp.exp(x / 3),
        "sigma": 2 + sp.sin(x),
        "w": sp.exp(-(x**2)),
    }
)
_TRIAL_RTOL = 1e-9


def compare_in_functions(claimed: sp.Expr, derived: sp.Expr, reading: Reading) -> Check:
    """Compare with a symbol for each integral, and for each value of a function or of a derivative."""
    multiplied = (side.replace(sp.Derivative, sp.diff) for side in (claimed, derived))  # as of f/f0
    left, right = (side.replace(sp.Integral, _split) for side in multiplied)
    both, rtol = sp.Tuple(left, right), reading.rtol
    parts = both.atoms(sp.Integral, sp.Subs, sp.Derivative, AppliedUndef)
    numbers = {part: part.evalf(20) for part in parts if isinstance(part, sp.Integral) and _is_number(part)}
    symbols = {part: _symbol_for(part) for part in parts - numbers.keys()}
    sides = reading.sides(*both.xreplace(symbols | numbers))
    if numbers or derived.has(sp.Float):
        sides = replace(sides, rtol=rtol or 10 * _TRIAL_RTOL, exact=False)
    result = compare(sides)
    if result.holds is False and left.atoms(sp.Integral) - right.atoms(sp.Integral) - numbers.keys():
        values = _trial_values(both)
        tried = reading.sides(*both.xreplace(symbols | numbers | values))
        if values and compare(replace(tried, rtol=rtol or _TRIAL_RTOL, exact=False)):
            note = (
                "Their integrals are written differently; they agree by quadrature, for one set of functions."
            )
            return Check("equal", False, claimed, derived, notes=(note,))
    meanings = {symbol.name: part for part, symbol in symbols.items()}

    def restored(formula: sp.Expr) -> sp.Expr:
        return formula.xreplace({s: meanings[str(s)] for s in formula.free_symbols if str(s) in meanings})

    coefficients = tuple(Coefficient(*map(restored, each)) for each in result.coefficients)
    if example := result.counterexample:
        example = example._replace(point={restored(name): value for name, value in example.point.items()})
    return replace(
        result, claimed=claimed, derived=derived, coefficients=coefficients, counterexample=example
    )


def monomials(integrand: sp.Expr) -> dict[sp.Expr, sp.Expr]:
    """The products of unspecified functions in an integrand, each with its constant coefficient."""
    calls = integrand.atoms(AppliedUndef)
    point = {z for call in calls if call.func in FUNCTIONS.values() for z in call.free_symbols}
    if not point or integrand.has(F):  # neither F nor F^2 has an integral
        constant, varying = sp.factor_terms(integrand).as_independent(x, as_Add=False)
        sign = -1 if sp.expand(varying).could_extract_minus_sign() and point else 1
        return {sp.expand(sign * varying) if point else varying: sign * constant}
    found: dict[sp.Expr, sp.Expr] = {}
    for term in sp.Add.make_args(sp.expand(integrand, power_base=False, log=False)):
        constant, varying = sp.factor_terms(term).as_independent(*point, as_Add=False)
        found[varying] = found.get(varying, sp.S.Zero) + constant
    return found


def _split(integrand: sp.Expr, *limits: sp.Tuple) -> sp.Expr:
    if not any(call.func in FUNCTIONS.values() for call in integrand.atoms(AppliedUndef)):
        return sp.Integral(integrand, *limits)
    return sp.Add(*(c * sp.Integral(g, *limits) for g, c in monomials(integrand).items()))


def _is_number(integral: sp.Integral) -> bool:
    return not (integral.free_symbols or integral.atoms(AppliedUndef))


def _symbol_for(part: sp.Expr) -> sp.Symbol:
    def is_positive(each: sp.Expr) -> bool:
        if isinstance(each, sp.Integral):
            return all(k.is_even or is_positive(base) for base, k in each.function.as_powers_dict().items())
        return each.func in (f, F, f0, sigma, w)

    return sp.Symbol(Text().write(part), **{"positive" if is_positive(part) else "real": True})


def _trial_values(both: sp.Tuple) -> dict[sp.Expr, sp.Expr]:
    from scipy.integrate import quad  # slow to import

    values: dict[sp.Expr, sp.Expr] = {}
    for integral in both.atoms(sp.Integral):
        integrand = _TRIAL.put(integral.function)
        if integral.variables != [x] or integrand.free_symbols - {x} or integrand.atoms(AppliedUndef):
            return {}
        value, *_ = quad(
            sp.lambdify(x, integrand, "mpmath"), -25, 25, points=[0], epsrel=1e-12, full_output=1
        )
        values[integral] = sp.Rational(value)
    return values
