"""`check`: validate the options, and choose the comparison that suits what is derived."""

import numbers
from collections.abc import Iterable, Mapping
from typing import Any, cast

import sympy as sp

from expansions.algebra.arguments import Progress, checked_progress
from expansions.checking.claims import (
    Formula,
    holds_floats,
    require_present,
)
from expansions.checking.estimators import check_estimator, check_integrated, has_integral
from expansions.checking.likelihoods import Fitted, check_fitted
from expansions.checking.moments import check_in_moments
from expansions.checking.sides import Reading
from expansions.checking.subject import GivenTable
from expansions.checking.verdict import Check
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.smoothing.estimators.kernel_estimator import KernelEstimator
from expansions.smoothing.estimators.names import is_estimator
from expansions.statistics.equations import Solve
from expansions.statistics.expansion import Expansion
from expansions.statistics.roles import Names, Samples, names_of


def check(
    claimed: Formula,
    derived: Formula | EdgeworthSeries | Fitted | KernelEstimator,
    *,
    term: str | None = None,
    order: int | None = None,
    studentize: bool = False,
    given: GivenTable | None = None,
    constants: Names = (),
    functions: Names = (),
    samples: Samples | None = None,
    solve: Solve | None = None,
    positive: Iterable[str] = (),
    rtol: float | None = None,
    progress: Progress | None = None,
) -> Check:
    r"""Compare a claimed formula with a derived one, wherever both are real.

    Parameters
    ----------
    claimed : str, number or sympy.Expr
        The formula in doubt. Text may be LaTeX, and may end in ``O(...)``.
    derived : formula, EdgeworthSeries, Likelihood or KernelEstimator
        The formula to trust. With a `term` it is what has that term: an expansion, a statistic to expand, a
        likelihood, or a kernel estimator or its name.
    term : str, optional
        An expansion has "p1", "q2", "bias" and the like. A likelihood has "information(a, b)" and
        "bartlett(a)". A kernel estimator has "bias", "variance", "amise", "optimal-bandwidth" and the like.
    order : int, optional
        A term that is a series in n, as the bias is, is compared at least to this order.
    studentize : bool, default False
        As for `expand`.
    given : dict, optional
        As for the ``given`` method of what is `derived`. It may also define the claim's own symbols.
    constants, functions, samples, solve : optional
        As for `expand`.
    positive : list of str, optional
        The names of symbols that are positive.
    rtol : float, optional
        A relative tolerance, for a claim with rounded numbers. Without it, decimals in text are exact.
    progress : callable, optional
        As for `expand`.

    Returns
    -------
    Check
        The verdict and its grounds. It is true only if the claim holds.

    Notes
    -----
    Equality is proved by exact algebra, and a difference by a point at which interval arithmetic separates
    the two. Formulas that agree to 100 digits at every point tried are equal, but not proved so. A series in
    n is compared with the claim's own, in three terms where they can be derived. Their agreement is no proof.

    Any kinds of moment may be mixed: ``lambda3``, ``alpha3``, ``k3``, ``mu3``, ``m3``, ``E(X^3)``. Other
    symbols are matched by name. They are real; n, h and sigma are positive, and rho is a correlation. A claim
    about a kernel estimator may hold ``f''(x)``, ``B21``, ``R(K)`` and ``Integral(...)``. See
    docs/checking.md.

    Examples
    --------
    >>> check(r"\frac{\lambda_3}{6}(2x^2 + 1)", "mean", term="p1", studentize=True)
    equal (proved)
    >>> check("-6/(n + 1)", "kurtosis", term="bias", given={"X": "Normal(0, 1)"})
    agrees through n^-3
    >>> check("-6/(n + 2)", "kurtosis", term="bias", given={"X": "Normal(0, 1)"})
    different (proved), first at n^-2
      coefficient of 1/n^2: claimed 12, derived 6
    """
    _require_valid(rtol, given, positive)
    constants, functions = names_of(constants, "constants"), names_of(functions, "functions")
    progress = checked_progress(progress)
    is_smoother = isinstance(derived, KernelEstimator) or (
        term is not None and not (functions or solve) and is_estimator(derived)
    )
    options: dict[str, Any] = {"order": order, "studentize": studentize, "samples": samples, "solve": solve}
    if is_smoother:
        _refuse_for_estimator(**options, constants=constants or None, functions=functions or None)
    else:
        _require_applicable(derived, term, **options, given=given)
    names = frozenset(map(str, [positive] if isinstance(positive, str) else positive))
    reading = Reading(names, rtol, holds_floats(claimed), frozenset(constants), frozenset(functions))

    if term is None and given is None and has_integral(derived):
        result = check_integrated(claimed, cast("sp.Expr", derived), reading)
    elif is_smoother:
        result = check_estimator(claimed, cast("KernelEstimator | str", derived), term, given, reading)
    elif isinstance(derived, Fitted):
        result = check_fitted(claimed, derived, term, order, given, reading)
    else:
        return check_in_moments(claimed, derived, term, given, reading, progress, **options)
    require_present(names, *sp.flatten([claimed]), result.claimed, result.derived)
    return result


def _require_valid(rtol: float | None, given: GivenTable | None, positive: object) -> None:
    if rtol is not None and not (isinstance(rtol, numbers.Real) and 0 <= rtol < 1):
        raise ValueError(f"rtol must be a number from 0 to below 1, such as 1e-3, not {rtol!r}")
    if given is not None and not isinstance(given, Mapping):
        raise TypeError(f"given must be a dict such as {{'X': 'Normal(0, 1)'}}, not {type(given).__name__}")
    if not isinstance(positive, Iterable):
        raise TypeError(f"positive must be a list of names, such as ['a', 'b'], not {positive!r}")


def _require_applicable(derived: object, term: str | None, **options: object) -> None:
    """Refuse an option that would have no effect."""
    if term is not None and not isinstance(derived, EdgeworthSeries | Fitted):
        return
    takes_given = isinstance(derived, Expansion | Fitted)
    applicable = ["given", "samples"] if term is None else ["order", "given"] if takes_given else []
    for name, value in options.items():
        if value is not None and value is not False and name not in applicable:
            raise ValueError(f"{name} goes with a statistic and a term, such as 'mean' and the term 'p1'")


def _refuse_for_estimator(**options: object) -> None:
    for name, value in options.items():
        if value is not None and value is not False:
            raise ValueError(f"{name} does not apply to a kernel estimator; leave it out")
