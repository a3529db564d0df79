"""How each language writes the operations of a graph."""

from dataclasses import dataclass
from typing import Literal

Language = Literal["python", "r"]

# Under sympy's name: a function that takes the same arguments, or a template; in NumPy, and then in R.
# What base R lacks is in functions.R.
_FUNCTIONS = {
    **{name: (f"np.{name}", name) for name in ("sqrt", "exp", "log", "sign", "floor")},
    **{name: (f"np.{name}", name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"a{name}": (f"np.arc{name}", f"a{name}") for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{name: (f"np.{name}", name) for name in ("log1p", "expm1")},
    "softplus": ("np.logaddexp(0, {})", "stats::plogis({}, lower.tail = FALSE, log.p = TRUE) * -1"),
    "atan2": ("np.arctan2", "atan2"),
    "cot": ("np.reciprocal(np.tan({}))", "1 / tan({})"),
    "Abs": ("np.abs", "abs"),
    "ceiling": ("np.ceil", "ceiling"),
    "Max": ("np.maximum", "pmax"),
    "Min": ("np.minimum", "pmin"),
    "Heaviside": ("np.heaviside", "heaviside"),
    "erf": ("special.erf", "erf"),
    "erfc": ("special.erfc", "erfc"),
    "erfinv": ("special.erfinv", "erfinv"),
    "Phi": ("special.ndtr", "stats::pnorm"),
    "expit": ("special.expit", "stats::plogis"),
    "probit": ("special.ndtri", "stats::qnorm"),
    "gamma": ("special.gamma", "gamma"),
    "loggamma": ("special.gammaln", "lgamma"),
    "polygamma": ("special.polygamma({}, {})[()]", "psigamma({1}, {0})"),
    "lowergamma": ("special.gamma({0}) * special.gammainc({0}, {1})", "gamma({0}) * stats::pgamma({1}, {0})"),
    "uppergamma": (
        "special.gamma({0}) * special.gammaincc({0}, {1})",
        "gamma({0}) * stats::pgamma({1}, {0}, lower.tail = FALSE)",
    ),
    "besseli": ("special.iv", "besselI({1}, {0})"),
    "scaled_besseli": ("special.ive", "besselI({1}, {0}, expon.scaled = TRUE)"),
    "zeta": ("special.zeta", "zeta"),
    "beta": ("special.beta", "beta"),
    "binomial": ("special.binom", "binomial"),
    "factorial": ("special.factorial", "factorial"),
    "StrictLessThan": ("np.less", "{} < {}"),
    "LessThan": ("np.less_equal", "{} <= {}"),
    "StrictGreaterThan": ("np.greater", "{} > {}"),
    "GreaterThan": ("np.greater_equal", "{} >= {}"),
    "Equality": ("np.equal", "{} == {}"),
    "Unequality": ("np.not_equal", "{} != {}"),
    "Not": ("np.logical_not", "!{}"),
    "And": ("np.logical_and", "{} & {}"),
    "Or": ("np.logical_or", "{} | {}"),
    "isnan": ("np.isnan", "is.na"),
    "where": ("np.where({}, {}, {})[()]", "where"),
}

FOLDED = ("Max", "Min", "And", "Or")  # of any number of arguments, applied to two at a time


@dataclass(frozen=True)
class Operations:
    """One language's column of the table, and its signs."""

    name: str
    functions: dict[str, str]
    power: str
    assignment: str
    infinity: str
    nan: str

    def template(self, function: str, arity: int) -> str:
        """The source of a call, with a pair of braces for each operand."""
        text = self.functions[function]
        return text if "{" in text else f"{text}({', '.join(['{}'] * arity)})"


NUMPY = Operations("NumPy", {k: v[0] for k, v in _FUNCTIONS.items()}, "{} ** {}", "=", "np.inf", "np.nan")
R = Operations("base R", {k: v[1] for k, v in _FUNCTIONS.items()}, "{}^{}", "<-", "Inf", "NaN")
