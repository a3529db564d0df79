"""The functions that a formula may call."""

import difflib
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import sympy as sp

from expansions.formulas.arithmetic import TOO_LARGE, nesting, power, vet_inner, vet_power, vetted
from expansions.formulas.events import Indicator
from expansions.formulas.mean import E
from expansions.formulas.summaries import SUMMARIES
from expansions.limits import MAX_ANGLE_DIGITS, MAX_CALL_NESTING, MAX_EXPONENT

Functions = Mapping[str, Callable[..., sp.Expr]]


@dataclass(frozen=True)
class Signature:
    """A function with names for its arguments. Any other function takes one argument."""

    function: Callable[..., sp.Expr]
    parameters: tuple[str, ...]
    note: str = ""

    def __call__(self, *arguments: sp.Expr) -> sp.Expr:
        return self.function(*arguments)


def spelling(name: str, functions: Functions) -> str:
    """The name under which a function is listed: Var for var."""
    return name if name in functions else _ANY_CASE.get(name.lower(), name)


def require_known(name: str, functions: Functions) -> None:
    """Refuse any other name, with the nearest that is known."""
    if name not in functions:
        known = {each.lower(): each for each in reversed(list(functions))}
        close = difflib.get_close_matches(name.lower(), known, n=1)
        advice = f"did you mean {known[close[0]]}?" if close else f"the functions are {', '.join(functions)}."
        raise ValueError(f"unknown function {name[:40]!r}; {advice} For a product, write *")


def call(name: str, arguments: list[sp.Expr], functions: Functions) -> sp.Expr:
    """The function's value."""
    parameters = _parameters(functions[name])
    if len(arguments) != (count := len(parameters)):
        namesake = len(_parameters(functions.get(name.title()))) == len(arguments) > 1
        raise ValueError(
            f"{name}({', '.join(parameters)}) takes {count} argument{'s' * (count > 1)}, not {len(arguments)}"
            + (f"; did you mean {name.title()}?" if namesake else "")
        )
    if any(nesting(argument, sp.Function) >= MAX_CALL_NESTING for argument in arguments):
        raise ValueError(f"functions are nested more than {MAX_CALL_NESTING} deep here, the limit")
    return vetted(functions[name](*arguments))


def _parameters(function: object) -> tuple[str, ...]:
    return function.parameters if isinstance(function, Signature) else ("x",)


def _exp(argument: sp.Expr) -> sp.Expr:
    for term in sp.Add.make_args(argument):  # sympy turns exp(c log(b)) into b^c
        for product_ in (term, *term.atoms(sp.Mul)):
            for logarithm in product_.atoms(sp.log):
                vet_power(logarithm.args[0], product_.as_coeff_Mul()[0])
    return sp.exp(argument)


def _factorial_like(function: Callable[[sp.Expr], sp.Expr]) -> Callable[[sp.Expr], sp.Expr]:
    def bounded(argument: sp.Expr) -> sp.Expr:
        if isinstance(argument, sp.Rational) and max(abs(argument), argument.q) > MAX_EXPONENT:
            raise ValueError(TOO_LARGE)
        return function(argument)

    return bounded


def _elementary(name: str) -> Callable[[sp.Expr], sp.Expr]:
    def bounded(argument: sp.Expr) -> sp.Expr:
        if name in ("sinh", "cosh", "tanh"):
            vet_inner(argument)
        sizes = [max(abs(number.p), number.q) for number in argument.atoms(sp.Rational)]
        if argument.is_number and max([*sizes, abs(argument.evalf())]) > 10**MAX_ANGLE_DIGITS:
            raise ValueError(f"a number inside {name} has more than {MAX_ANGLE_DIGITS} digits, the limit")
        return getattr(sp, name)(argument)

    return bounded


def _piecewise(function: Callable[..., sp.Expr]) -> Callable[..., sp.Expr]:
    # Left to itself, sympy takes variables to be complex, and writes abs(exp(X)) as exp(re(X)).
    return lambda *arguments: function(*arguments, evaluate=all(a.is_Rational for a in arguments))


def _event(indicator: sp.Expr) -> sp.Expr:
    if not isinstance(indicator, Indicator) and indicator not in (0, 1):
        raise ValueError("this takes a condition, such as X <= 1")
    return indicator


_ANY_CASE = {name.lower(): name for name in SUMMARIES}
_ELEMENTARY = "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc".split()  # noqa: SIM905

FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {
    "E": E,
    **{name: Signature(*summary) for name, summary in SUMMARIES.items()},
    **dict.fromkeys(("P", "Pr"), lambda event: E(_event(event))),
    **dict.fromkeys(("I", "Indicator"), _event),
    "exp": _exp,
    "log": sp.log,
    "ln": sp.log,
    "log2": lambda value: sp.log(value) / sp.log(2),
    "log10": lambda value: sp.log(value) / sp.log(10),
    "sqrt": lambda value: power(value, sp.S.Half),
    "cbrt": lambda value: power(value, sp.Rational(1, 3)),
    **{name: _elementary(name) for name in _ELEMENTARY},
    **{"arc" + name[1:]: _elementary(name) for name in _ELEMENTARY if name.startswith("a")},
    "gamma": _factorial_like(sp.gamma),
    "loggamma": _factorial_like(sp.loggamma),
    "zeta": _factorial_like(sp.zeta),
    "sign": _piecewise(sp.sign),
    **dict.fromkeys(("abs", "Abs"), _piecewise(sp.Abs)),
    **dict.fromkeys(("min", "Min"), Signature(_piecewise(sp.Min), ("a", "b"))),
    **dict.fromkeys(("max", "Max"), Signature(_piecewise(sp.Max), ("a", "b"))),
}
