"""The functions that a formula may call."""

import difflib
from collections.abc import Callable, Mapping
from functools import partial

import sympy as sp
from sympy.core.function import AppliedUndef, UndefinedFunction

from expansions.formulas import conditions, special, unsupported
from expansions.formulas.arithmetic import (
    nesting,
    power,
    product,
    vetted,
)
from expansions.formulas.mean import E
from expansions.formulas.signature import Signature
from expansions.formulas.summaries import SUMMARIES
from expansions.formulas.typeset import COMMANDS, GREEK
from expansions.limits import (
    MAX_CALL_NESTING,
    MAX_DEGREE,
    MAX_DERIVATIVE,
)

Functions = Mapping[str, Callable[..., sp.Expr]]


def unknown(name: str, functions: Functions) -> str:
    """What to say of a name that is called, but is no function."""
    known = {each.lower(): each for each in reversed(list(functions))}
    close = difflib.get_close_matches(name.lower(), known, n=1)
    own = [each for each in functions if each not in FUNCTIONS]
    advice = f"the functions include {', '.join([*own[:30], *_COMMONEST])}."
    if close and len(name) > 1:
        advice = f"did you mean {known[close[0]]}?"
    elif len(name) == 1 and not own:
        advice = "declare it, if it is an unspecified one."
    return unsupported.by_name(name) or f"unknown function {name[:40]!r}; {advice} For a product, write *"


def unknown_command(name: str) -> str:
    """What to say of a LaTeX command that is neither a symbol nor a function."""
    commands = [*(command[1:] for command in COMMANDS), *GREEK.values(), *OPERATORS]
    close = "".join(f"; did you mean \\{each}?" for each in difflib.get_close_matches(name, commands, 1, 0.7))
    return unsupported.by_name(name) or f"the command \\{name[:40]} has no meaning in a formula{close}"


def inverse(name: str) -> str:
    """The function that is written with the power -1."""
    if name not in _INVERSES:
        raise ValueError(f"{name} has no inverse here; for its reciprocal, write 1/{name}(...)")
    return _INVERSES[name]


def call(name: str, arguments: list[sp.Expr], functions: Functions, order: int = 0) -> sp.Expr:
    """The value of the function, or of its derivative of this order."""
    parameters = _parameters(functions[name])
    if len(arguments) != (count := len(parameters)):
        if name.lower() in ("min", "max") and len(arguments) == 1:
            raise ValueError(f"{name}(a, b) takes 2 arguments; {unsupported.QUANTILE}")
        namesake = len(_parameters(functions.get(name.title()))) == len(arguments) > 1
        raise ValueError(
            f"{name}({', '.join(parameters)}) takes {count} argument{'s' * (count > 1)}, not {len(arguments)}"
            + (f"; did you mean {name.title()}?" if namesake else "")
        )
    if any(nesting(argument, sp.Function) >= MAX_CALL_NESTING for argument in arguments):
        raise ValueError(f"functions are nested more than {MAX_CALL_NESTING} deep here, the limit")
    value = _derivative(name, functions, order, arguments[0]) if order else functions[name](*arguments)
    return vetted(sp.sympify(value, strict=True))  # a user's function may return a Python number


def _derivative(name: str, functions: Functions, order: int, point: sp.Expr) -> sp.Expr:
    if order > MAX_DERIVATIVE:
        raise ValueError(f"the order of this derivative is beyond {MAX_DERIVATIVE}, the limit")
    if derivative := getattr(functions[name], "derivative", None):
        return derivative(order, point)
    if functions[name] is FUNCTIONS["psi"]:
        return special.polygamma(sp.Integer(order), point)
    if functions[name] is FUNCTIONS["phi"] or functions[name] is FUNCTIONS["Phi"]:
        degree = order - (functions[name] is FUNCTIONS["Phi"])
        return product(
            [sp.S.NegativeOne**degree, special.hermite(degree, point), special.normal_density(point)]
        )
    if not isinstance(functions[name], UndefinedFunction):
        raise ValueError(f"only phi, Phi, psi and a declared function take a prime; differentiate {name}")
    if nesting(point, (sp.Subs, sp.Derivative)) > 2:  # each doubles sympy's work
        raise ValueError("derivatives are nested too deep here, past the limit")
    return special.derivative_at(functions[name], order, point)


def _derivative_in(called: sp.Expr, variable: sp.Expr, order: sp.Expr) -> sp.Expr:
    if not (
        isinstance(called, AppliedUndef) and called.args == (variable,) and order.is_Integer and order > 0
    ):
        raise ValueError("this takes a declared function and its argument, as in Derivative(g(x), (x, 2))")
    return _derivative(called.name, {called.name: called.func}, int(order), variable)


def _parameters(function: object) -> tuple[str, ...]:
    return function.parameters if isinstance(function, Signature) else ("x",)


_CIRCULAR = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
_INVERSES = {name: f"a{name}" for name in _CIRCULAR} | {"Phi": "probit", "erf": "erfinv"}
_INVERSES |= {"logit": "expit", "expit": "logit"}
_COMMONEST = "E Var SD Cov Cor Skew Kurt P exp log sqrt abs atanh gamma Phi logit".split()  # noqa: SIM905

_ELEMENTARY: dict[str, Callable[..., sp.Expr]] = {
    "E": E,
    "exp": special.exp,
    **dict.fromkeys(("log", "ln"), sp.log),
    "log2": lambda value: sp.log(value) / sp.log(2),
    "log10": lambda value: sp.log(value) / sp.log(10),
    "sqrt": lambda value: power(value, sp.S.Half),
    "cbrt": lambda value: power(value, sp.Rational(1, 3)),
    **{
        prefix + name: special.elementary(prefix[:1] + name)
        for name in _CIRCULAR
        for prefix in ("", "a", "arc")
    },
}
_SPECIAL: dict[str, Callable[..., sp.Expr]] = {
    **{name: special.elementary(name) for name in ("erf", "erfc")},
    **{name: special.factorial_like(getattr(sp, name)) for name in ("gamma", "loggamma", "zeta")},
    "sign": special.piecewise(sp.sign),
    **dict.fromkeys(("abs", "Abs"), special.piecewise(sp.Abs)),
    **dict.fromkeys(("min", "Min"), Signature(special.piecewise(sp.Min), ("a", "b"))),
    **dict.fromkeys(("max", "Max"), Signature(special.piecewise(sp.Max), ("a", "b"))),
}
FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {
    **_ELEMENTARY,
    **_SPECIAL,
    **SUMMARIES,
    **conditions.OF_EVENTS,
    "Eq": Signature(lambda a, b: conditions.chain([a, b], ["="]), ("a", "b")),
    "Ne": Signature(lambda a, b: conditions.chain([a, b], ["!="]), ("a", "b")),
    "Phi": lambda point: (1 + _SPECIAL["erf"](point / sp.sqrt(2))) / 2,
    "phi": special.normal_density,
    "probit": special.normal_quantile,
    "erfinv": special.erfinv,
    "logit": lambda p: sp.log(product([p, power(1 - p, -sp.S.One)])),
    "expit": lambda value: power(1 + special.exp(-value), -sp.S.One),
    "polygamma": Signature(special.polygamma, ("order", "x")),
    "besseli": Signature(special.besseli, ("order", "x")),
    "digamma": partial(special.polygamma, sp.S.Zero),
    "trigamma": partial(special.polygamma, sp.S.One),
    **{f"psi{order}": partial(special.polygamma, sp.Integer(order)) for order in (0, *range(2, 10))},
    "factorial": special.factorial_like(sp.factorial),
    "binomial": Signature(special.binomial, ("n", "k")),
    "cot": special.elementary("cot"),
    "floor": lambda value: sp.floor(value, evaluate=value.is_number),
    "ceiling": lambda value: sp.ceiling(value, evaluate=value.is_number),
    **{f"He{degree}": partial(special.hermite, degree) for degree in range(2 * MAX_DEGREE + 1)},
    "Derivative": Signature(_derivative_in, ("g(x)", "x", "order")),
    **dict.fromkeys(("O", "O_p"), special.remainder),
    "o": lambda order: special.remainder(order / sp.sqrt(sp.Symbol("n"))),  # series go by half powers of n
}
_OTHER_NAMES = {"Gamma": "gamma", "lgamma": "loggamma", "psi": "digamma", "psi1": "trigamma", "sgn": "sign"}
_OTHER_NAMES |= {"pnorm": "Phi", "dnorm": "phi", "qnorm": "probit", "log_e": "log", "artanh": "atanh"}
_OTHER_NAMES |= {"Psi": "digamma", "tetragamma": "psi2", "pentagamma": "psi3"}
_OTHER_NAMES |= {"arsinh": "asinh", "arcosh": "acosh"}
FUNCTIONS |= {other: FUNCTIONS[name] for other, name in _OTHER_NAMES.items()}

OPERATORS = {*_ELEMENTARY, "logit", "log_e"}
"""The functions whose argument needs no brackets."""
ALWAYS_CALLED = {*_ELEMENTARY, *_SPECIAL}
"""Those that a bracket calls even where there is a symbol of the same name."""
AVERAGES = {"E", *SUMMARIES, *conditions.OF_EVENTS}
"""Those whose argument may be a condition."""
