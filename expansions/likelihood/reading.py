"""From a name, a sympy.stats variable or a log density to a `Model`."""

import difflib
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import sympy
from sympy import oo

from expansions.algebra.arguments import checked_flag
from expansions.algebra.traversal import arguments_of, symbols_in
from expansions.distributions.assumptions import Assumptions
from expansions.distributions.marginal import Marginal
from expansions.formulas.calls import FUNCTIONS, Functions
from expansions.formulas.distributions import DISTRIBUTIONS, is_random, read_given
from expansions.formulas.mean import E
from expansions.formulas.parser import Ends, as_ends, as_expression, read
from expansions.formulas.signature import Signature
from expansions.likelihood.model import Model, Range, expand_logarithms
from expansions.likelihood.named import FAMILIES, family_named

Parameters: TypeAlias = Mapping[Any, Ends | None] | Iterable[str | sympy.Symbol] | str | sympy.Symbol
"""The names of the parameters in order, each with its range or without."""

_VARIABLES = ("X", "x", "Y", "y")
_RESERVED = {"n": "the sample size", "x": "the argument of the Edgeworth terms"}


def read_model(
    family: str | sympy.Expr,
    parameters: Parameters | None = None,
    support: Ends | None = None,
    discrete: bool | None = None,
) -> Model:
    """Read a family. Its symbols that are not among the `parameters` are known constants.

    >>> read_model("cauchy", ["location"]).constants
    (scale,)
    >>> read_model("log(t) - t*X", {"t": (0, None)}, (0, None)).variable
    X
    """
    stated = None if parameters is None else _stated_ranges(parameters)
    if isinstance(family, str) and (name := family_named(family)):
        text, own, ends, is_discrete = FAMILIES[name]
        model = replace(_from_log_density(text, _stated_ranges(own), ends, is_discrete), name=name)
    elif not isinstance(family, str | sympy.Expr):
        raise TypeError(f"a family is a name, a sympy.stats variable or a log density, not {family!r:.60}")
    elif hasattr(family := _as_variable(family), "pspace"):
        model = _from_variable(family)
    else:
        return _checked(_from_log_density(family, stated, support, checked_flag(discrete or 0, "discrete")))
    if support is not None or discrete not in (None, model.discrete):
        raise ValueError(
            f"the {model.name} family has its own support; support= and discrete= go with a log density"
        )
    return _checked(model if stated is None else _estimating(model, stated))


def _as_variable(family: str | sympy.Expr) -> str | sympy.Expr:
    """Text such as Gamma(a, b) is a distribution, as in `given`. No log density is one such call."""
    called = re.fullmatch(r"\s*(\w+)\s*\([^X]*\)\s*", family) if isinstance(family, str) else None
    if not called or called[1] not in DISTRIBUTIONS:
        return family
    variable = sympy.Symbol("X")
    found = read_given({"X": family}, (variable,))[variable]
    return found.xreplace({found.symbol: variable}) if hasattr(found, "pspace") else found


def _stated_ranges(parameters: Parameters) -> dict[str, Range | None]:
    if isinstance(parameters, str | sympy.Symbol):
        parameters = str(parameters).replace(",", " ").split()
    if not isinstance(parameters, Iterable):
        raise TypeError(f"parameters must be a dict such as {{'rate': (0, None)}}, not {parameters!r}")
    pairs = list(parameters.items() if isinstance(parameters, Mapping) else ((p, None) for p in parameters))
    found = {}
    for key, ends in pairs:
        symbol = read(key, symbols=[key]).expression if isinstance(key, str) else key
        if not isinstance(symbol, sympy.Symbol) or symbol.name in found:
            raise ValueError(f"each parameter needs a name of its own, which {key!r} is not")
        found[symbol.name] = None if ends is None else _range(ends, f"the range of {key}")
    return found


def _range(ends: Ends, name: str) -> Range:
    if isinstance(ends, sympy.Interval):
        ends = (ends.start, ends.end)
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        raise TypeError(f"{name} must be a pair such as (0, None), where None is infinite, not {ends!r}")
    low, high = as_ends(ends, name=name)
    if (high - low).is_extended_positive is False:
        raise ValueError(f"{name} must run from a lower end to a higher one, not from {low} to {high}")
    return low, high


def _from_log_density(
    formula: str | sympy.Expr, stated: dict[str, Range | None] | None, support: Ends | None, discrete: bool
) -> Model:
    if isinstance(formula, str) and re.fullmatch(r"\s*[^\W\d][\w' -]*", formula) and not (stated and support):
        near = difflib.get_close_matches(formula, FAMILIES, n=1)
        close = "".join(f" (did you mean {name}?)" for name in near)
        raise ValueError(
            f"no family is named {formula.strip()[:40]!r}{close}; choose from {', '.join(FAMILIES)}, or give "
            "a log density with parameters= and support="
        )
    if isinstance(formula, str):
        log_density = read(formula, symbols=stated or (), functions=_functions(stated or ())).expression
    else:
        log_density = as_expression(formula, name="a family")
    if log_density.has(E) or is_random(log_density):
        raise ValueError(
            "a log density is a formula in one observation, with no mean or random variable in it; write it "
            "out, or give one sympy.stats variable alone"
        )
    if stated is None:
        raise ValueError(
            "name the parameters of the log density, with their ranges, as in parameters={'k': (0, None)}"
        )
    symbols = sorted(symbols_in(log_density), key=str)
    variable = _variable([symbol for symbol in symbols if symbol.name not in stated])
    ends = (
        _range((0, None) if discrete else (None, None), "") if support is None else _range(support, "support")
    )
    namesakes = {symbol.name: symbol for symbol in (*symbols_in(*ends), *symbols)}
    low, high = (end.xreplace({s: namesakes[s.name] for s in symbols_in(end)}) for end in ends)
    others = tuple(symbol for _, symbol in sorted(namesakes.items()) if symbol != variable)
    ranges = tuple(map(_own_range, others))
    return _estimating(Model(log_density, variable, others, ranges, (low, high), discrete), stated)


def _functions(parameters: Collection[str]) -> Functions:
    """Those that densities are written in. A parameter's name comes first."""

    def log_beta(a: sympy.Expr, b: sympy.Expr) -> sympy.Expr:
        return FUNCTIONS["loggamma"](a) + FUNCTIONS["loggamma"](b) - FUNCTIONS["loggamma"](a + b)

    found: Functions = {
        **dict.fromkeys(("beta", "Beta", "B"), Signature(lambda a, b: sympy.exp(log_beta(a, b)), ("a", "b"))),
        "lbeta": Signature(log_beta, ("a", "b")),
        "choose": FUNCTIONS["binomial"],
        "lchoose": Signature(lambda m, k: sympy.log(FUNCTIONS["binomial"](m, k)), ("m", "k")),
        "log1p": lambda value: sympy.log(1 + value),
        "sech": lambda value: 1 / FUNCTIONS["cosh"](value),
    }
    return {name: function for name, function in found.items() if name not in parameters}


def _variable(candidates: list[sympy.Symbol]) -> sympy.Symbol:
    usual = [symbol for name in _VARIABLES for symbol in candidates if symbol.name == name]
    if not usual and len(candidates) > 1:
        raise ValueError(f"the observation could be any of {', '.join(map(str, candidates))}; call it X")
    if [symbol.name for symbol in usual[:2]] in (["X", "Y"], ["x", "y"]):
        raise ValueError(
            f"the log density has two variables, {usual[0]} and {usual[1]}, but may have only one; for a "
            "regression, give its score equations to expand(..., solve=...)"
        )
    return (usual or candidates or [sympy.Symbol("X")])[0]


def _own_range(symbol: sympy.Expr) -> Range:
    return (sympy.S.Zero if symbol.is_nonnegative else -oo), (sympy.S.Zero if symbol.is_nonpositive else oo)


def _from_variable(variable: Any) -> Model:
    distribution: Any = getattr(variable.pspace, "distribution", None)
    if not (hasattr(distribution, "pdf") or hasattr(distribution, "pmf")) or not variable.symbol.is_Symbol:
        raise ValueError(f"{variable} is not a distribution of one variable; give its log density")
    if is_random(distribution):
        raise ValueError(f"a parameter of {variable} is itself random; give the mixture's log density")
    marginal, observed = Marginal(distribution), sympy.Symbol(variable.symbol.name)
    if not marginal.parameters or marginal.family.startswith("Multivariate"):
        raise ValueError(f"{variable} is not a family of one variable with parameters; give its log density")
    assumptions = Assumptions([distribution])
    density, support = _finite(marginal) if hasattr(distribution, "pmf") else (marginal.density, None)
    symbols = dict.fromkeys(s for part in marginal.parameters for s in sorted(symbols_in(part), key=str))
    ranges = [_accepted_range(distribution, symbol, assumptions) for symbol in symbols]
    while isinstance(density, sympy.Piecewise) and len(density.args) == 2 and density.args[1].args[0] == 0:
        density = arguments_of(density.args[0])[0]
    logarithm = assumptions.restore(expand_logarithms(sympy.log(assumptions.apply(density))))
    return Model(
        as_expression(logarithm.xreplace({marginal.symbol: observed})),
        observed,
        tuple(symbols),
        tuple(ranges),
        support or (marginal.low, marginal.high),
        discrete=not marginal.is_continuous,
        name=marginal.family,
    )


def _accepted_range(distribution: Any, symbol: sympy.Symbol, assumptions: Assumptions) -> Range:
    """That which the family implies, also for a symbol that stands in a formula such as 1/rate."""

    def accepts(value: sympy.Expr) -> bool:
        values = dict.fromkeys(distribution.free_symbols, sympy.S.Half) | {symbol: value}
        arguments = [argument.xreplace(values) for argument in distribution.args]
        try:
            distribution.check(*arguments)
        except (ValueError, TypeError):
            return False
        return not any(argument.has(sympy.I) for argument in arguments)

    signed = assumptions.apply(symbol)
    if 1 - signed in assumptions.conditions():
        return sympy.S.Zero, sympy.S.One
    is_positive = accepts(sympy.S.Half) and not accepts(-sympy.Rational(1, 1000))
    return (sympy.S.Zero, oo) if is_positive else _own_range(signed)


def _finite(marginal: Marginal) -> tuple[sympy.Expr, Range]:
    """sympy gives a finite distribution as a table, and no formula."""
    k = marginal.symbol
    match marginal.family, marginal.parameters:
        case "Bernoulli", (p, 1, 0):
            trials = sympy.S.One
        case "Binomial", (trials, p, 1, 0):
            pass
        case _:
            raise ValueError(
                f"sympy has no formula for this {marginal.family} distribution's probabilities; give their "
                "logarithm, with discrete=True"
            )
    return sympy.binomial(trials, k) * p**k * (1 - p) ** (trials - k), (sympy.S.Zero, trials)


def _estimating(model: Model, stated: dict[str, Range | None]) -> Model:
    """The model in which only these parameters are estimated."""
    own = {symbol.name: symbol for symbol in model.range_of}
    if unknown := [name for name in stated if name not in own]:
        raise ValueError(
            f"the log density does not depend on the parameter {unknown[0]}; "
            f"its symbols are {', '.join([model.variable.name, *own])}"
        )
    ranges = {own[name]: ends or model.range_of[own[name]] for name, ends in stated.items()}
    known = {symbol: ends for symbol, ends in model.range_of.items() if symbol not in ranges}
    return replace(
        model, parameters=tuple(ranges), constants=tuple(known), ranges=(*ranges.values(), *known.values())
    )


def _checked(model: Model) -> Model:
    # The results have an x of their own.
    if model.variable.name == "x" and "X" not in map(str, model.range_of):
        renamed = sympy.Symbol("X")
        model = replace(
            model, log_density=model.log_density.xreplace({model.variable: renamed}), variable=renamed
        )
    if not model.parameters:
        raise ValueError(
            "the family has no parameter to estimate; write a symbol for each, in place of a number"
        )
    for symbol, ends in model.range_of.items():
        if symbol.name in _RESERVED or symbol.name == model.variable.name:
            meaning = _RESERVED.get(symbol.name, "the observation")
            raise ValueError(f"{symbol} stands for {meaning}; give the parameter another name")
        if symbols_in(*ends):
            raise ValueError(f"the range of {symbol} must have numbers for its ends, not {ends}")
    if moving := [p for p in model.parameters if p in symbols_in(*model.support)]:
        raise moving_support(moving[0], f"it runs from {model.support[0]} to {model.support[1]}")
    if model.discrete and any(
        end.is_finite and end.is_number and not end.is_Integer for end in model.support
    ):
        raise ValueError(f"a discrete family's support must end at whole numbers, not at {model.support}")
    return model


def moving_support(parameter: sympy.Symbol, evidence: str) -> ValueError:
    """The refusal of a support that depends on a parameter."""
    return ValueError(
        f"the support depends on the parameter {parameter}: {evidence}. Such an estimate is as a rule not "
        f"normal in the limit, and these expansions do not hold; take {parameter} as known, by leaving it "
        "out of parameters="
    )
