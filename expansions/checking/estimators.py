"""A claim about a kernel estimator: its bias, its variance, an error or a bandwidth."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import arguments_of
from expansions.checking.integrals import compare_in_functions, monomials
from expansions.checking.kernel_notation import REMAINDERS, read_claim
from expansions.checking.sides import Reading
from expansions.checking.verdict import Check, noting
from expansions.limits import MAX_BIAS_POWER
from expansions.smoothing.cumulants import h
from expansions.smoothing.estimators.asymptotics import Asymptotics
from expansions.smoothing.estimators.kernel_estimator import KernelEstimator, asymptotics_of
from expansions.smoothing.estimators.named_integrals import named_integrals, values_in
from expansions.smoothing.estimators.names import estimator
from expansions.smoothing.estimators.page import result_named, result_of
from expansions.smoothing.estimators.symbols import f, m, w
from expansions.smoothing.generic import GenericKernel, K
from expansions.smoothing.windows import Window

_ERRORS = ("bias", "variance", "amse", "amise")


def estimator_for(claimed: Any, definition: str, **options: Any) -> KernelEstimator:
    """The estimator that is named. Its kernel is generic if the claim names a kernel's integrals."""
    formula = read_claim(claimed).expression
    if formula.has(K) or named_integrals(formula, Window(GenericKernel(2), "left")):
        options = {"kernel": "generic"} | options
    return estimator(definition, **options)


def check_estimator(
    claimed: Any, derived: KernelEstimator | str, term: str | None, given: Any, reading: Reading
) -> Check:
    """The verdict. A bias is compared through the highest power of h that the claim has or implies."""
    if term is None:
        raise ValueError("say which term to compare the claim with, such as the term 'bias' or 'amise'")
    name = result_named(term)
    chosen = estimator_for(claimed, derived) if isinstance(derived, str) else derived
    subject = asymptotics_of(chosen.given(given) if given else chosen)
    parameters = set(map(str, sp.Tuple(*subject.given.functions.values()).free_symbols))
    if not subject.smoother.is_regression:
        parameters |= {"m", "sigma"}
    claim, notes = read_claim(claimed, subject.dimension, parameters)
    remainders = [call for call in claim.atoms(AppliedUndef) if call.name in REMAINDERS]
    claim = claim.xreplace(dict.fromkeys(remainders, sp.S.Zero))
    left, power = _for_subject(claim, subject), None
    if name == "bias":
        power = max([subject.bias_order, *_powers_of_h(left), *map(_last_before, remainders)])
        if power > MAX_BIAS_POWER:
            raise ValueError(f"the claim goes to h^{power}; the limit is {MAX_BIAS_POWER}")
        notes += (f"The bias was compared through h^{power}.",) * (power > subject.bias_order)
    right = _in_named_integrals(result_of(subject, name, power), subject)

    known = {x.name, n.name, h.name, *map(str, right.free_symbols), *subject.given.values}
    named = named_integrals(left, subject.smoother.window)
    if unknown := sorted(str(s) for s in left.free_symbols - named.keys() if str(s) not in known):
        question = (
            f"What is {unknown[0]}? The known symbols are {', '.join(sorted(known))}, and B02, B21, ..."
        )
        return Check("undecided", False, claim, right, notes=(question, *notes))
    result = compare_in_functions(left, right, reading)
    if (
        result.holds is False
        and name in _ERRORS
        and compare_in_functions(_as_far_as_derived(left, name, subject), right, reading)
    ):
        beyond = "They agree as far as this is derived; the claim has terms of smaller order, which are not."
        result = Check("undecided", False, left, right, notes=(beyond,))
    elif result.holds is False:
        guesses = (
            hint for hint, a, b in _guesses(left, right, name, subject) if compare_in_functions(a, b, reading)
        )
        result = noting(result, [hint] if (hint := next(guesses, None)) else [])
        if isinstance(derived, str) and not (
            given or isinstance(subject.smoother.window.kernel, GenericKernel)
        ):
            notes += ("The kernel is the Gaussian; give another as kernel, or write B02, B21, ... for any.",)
    return replace(result, notes=(*result.notes, *notes, *subject.notes))


def has_integral(formula: object) -> bool:
    """Whether this is an estimator's integrated error, or a bandwidth that comes from one."""
    integrals = formula.atoms(sp.Integral) if isinstance(formula, sp.Expr) and formula.has(n) else ()
    return any(
        integral.limits == ((x, -sp.oo, sp.oo),) and integral.has(f, m) and integral.has(sp.Derivative)
        for integral in integrals
    )


def check_integrated(claimed: Any, derived: sp.Expr, reading: Reading) -> Check:
    """Compare a claim with a formula that `has_integral`."""
    claim, notes = read_claim(claimed)
    result = compare_in_functions(claim, derived, reading)
    return replace(result, notes=(*result.notes, *notes))


def _for_subject(claim: sp.Expr, subject: Asymptotics) -> sp.Expr:
    """The claim, with all that is known of the kernel and of the functions put in."""
    given, window = subject.given, subject.smoother.window
    claim = _in_named_integrals(claim, subject)
    if not isinstance(window.kernel, GenericKernel) and claim.has(K):
        real = sp.Dummy(real=True)
        claim = claim.xreplace({sp.Symbol("u"): real}).replace(K, window.kernel).doit(integrals=False)
        claim = claim.xreplace({real: sp.Symbol("u")})
    integrals = {
        each: sp.Add(*(c * subject.integral(g) for g, c in monomials(each.function).items()))
        for each in claim.atoms(sp.Integral)
        if x in each.variables or subject.dimension > 1
    }
    hidden = {each: sp.Dummy() for each in integrals}
    return given.put(claim.xreplace(hidden)).xreplace({hidden[each]: integrals[each] for each in hidden})


def _in_named_integrals(formula: sp.Expr, subject: Asymptotics) -> sp.Expr:
    return formula.xreplace(values_in(formula, subject.smoother.window))


def _terms(formula: sp.Expr) -> Iterator[tuple[sp.Expr, sp.Expr, sp.Expr]]:
    """Each term, with its powers of h and of n."""
    constants = {p: sp.Dummy() for p in formula.atoms(sp.Add, sp.Integral) if not p.has(h, n)}
    for term in sp.Add.make_args(sp.expand(formula.xreplace(constants))):
        k, j = (term.as_powers_dict().get(symbol, sp.S.Zero) for symbol in (h, n))
        yield term.xreplace({dummy: part for part, dummy in constants.items()}), sp.S(k), sp.S(j)


def _powers_of_h(formula: sp.Expr) -> list[int]:
    """Those of the terms that have no n."""
    return [int(k) for _, k, j in _terms(formula) if k.is_Integer and j == 0]


def _last_before(remainder: AppliedUndef) -> int:
    """The highest power of h that a claim with this O(...) or o(...) speaks of."""
    return min(_powers_of_h(*arguments_of(remainder)), default=0) - (remainder.name == "O")


def _as_far_as_derived(claimed: sp.Expr, name: str, subject: Asymptotics) -> sp.Expr:
    """The claim, without the terms that are of smaller order than those which are derived."""
    last = max(subject.smoother.variance_terms)

    def is_smaller(k: sp.Expr, j: sp.Expr) -> bool:
        if name == "bias":
            return bool(j.is_negative)
        return bool(
            (k - 2 * subject.bias_order).is_positive
            if j == 0
            else (j + 1).is_negative or (k - last).is_positive
        )

    return sp.Add(*(term for term, k, j in _terms(claimed) if not is_smaller(k, j)))


def _guesses(
    claimed: sp.Expr, derived: sp.Expr, name: str, subject: Asymptotics
) -> Iterator[tuple[str, sp.Expr, sp.Expr]]:
    """The commonest slips, each with the formulas that are equal if it was made."""
    yield "The claimed formula has the wrong sign.", -claimed, derived
    if name == "variance" and len(subject.smoother.variance_terms) > 1:
        yield "The claim is the first term alone; smoothing adds one in h/n.", claimed, derived.subs(h, 0)
    if name == "bias" and derived.has(m) and derived.has(f):
        flat = derived.xreplace({d: sp.S.Zero for d in derived.atoms(sp.Derivative) if d.has(f)})
        yield "The claim holds where the density f is flat.", claimed, flat
    if derived.has(w):
        for weight in (sp.S.One, f(x)):
            yield f"The claim holds for the weight w = {weight}.", claimed, derived.xreplace({w(x): weight})
