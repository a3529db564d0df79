"""A population from its name and parameters, as `chi2(5)` or `arma(ar=0.7)`. The text is never run."""

import ast
import difflib
import re
from collections.abc import Callable
from functools import partial
from typing import Any

from numeric.inputs import finite
from numeric.limits import MAX_POPULATION_LENGTH
from numeric.populations.adapters import Univariate
from numeric.populations.arma import ARMA
from numeric.populations.bivariate import BivariateNormal
from numeric.populations.mixtures import NormalMixture
from numeric.populations.named_mixtures import MIXTURES

_CALL = re.compile(r"\s*([A-Za-z][\w-]*)\s*(?:\((.*)\))?\s*", re.DOTALL)
_EXAMPLES = "norm, 'chi2(5)', 'gamma(4, scale=2)', claw, 'marron-wand(8)' or 'arma(ar=0.7, ma=[0.5, 0.2])'"
_ALIASES = {"normal": "norm", "exponential": "expon", "lognormal": "lognorm", "chi-square": "chi2"}
_OWN: dict[str, Callable[..., Any]] = {
    "arma": ARMA,
    "bivariate-normal": BivariateNormal,
    "mixture": NormalMixture,
    "marron-wand": NormalMixture.marron_wand,
    **{name: partial(NormalMixture.named, name) for name in MIXTURES},
}


def read_population(text: str) -> Any:
    """One of scipy's distributions, a normal mixture or an ARMA series."""
    call = _CALL.fullmatch(text) if len(text) <= MAX_POPULATION_LENGTH else None
    if call is None:
        raise ValueError(f"cannot read the population {text!r:.60}; write it as {_EXAMPLES}")
    make = _maker(call[1].lower())
    arguments, keywords = _parameters(call[2] or "", text)
    try:
        population = make(*arguments, **keywords)
    except TypeError:
        raise ValueError(f"{text!r:.60} has the wrong parameters; {_usage(call[1], make)}") from None
    if hasattr(population, "dist") and not Univariate(population).is_single_and_valid:
        raise ValueError(f"{text!r:.60} needs single numbers, inside their range; {_usage(call[1], make)}")
    return population


def _maker(name: str) -> Callable[..., Any]:
    if name in _OWN:
        return _OWN[name]
    from scipy import stats

    known = {k: v for k, v in vars(stats).items() if isinstance(v, stats.rv_continuous | stats.rv_discrete)}
    name = _ALIASES.get(name, name)
    if name not in known:
        close = difflib.get_close_matches(name, [*known, *_OWN], n=1)
        advice = f"did you mean {close[0]}?" if close else f"write it as {_EXAMPLES}"
        raise ValueError(
            f"no distribution of scipy.stats, and no mixture or series, is named {name!r:.60}; {advice}"
        )
    return known[name]


def _parameters(inside: str, text: str) -> tuple[list[Any], dict[str, Any]]:
    def numbers(node: ast.expr) -> Any:
        value = ast.literal_eval(node)
        finite(value, "a parameter")
        return value

    try:
        call = ast.parse(f"f({inside})", mode="eval").body
        if isinstance(call, ast.Call) and isinstance(call.func, ast.Name):
            return list(map(numbers, call.args)), {
                str(each.arg): numbers(each.value) for each in call.keywords
            }
    except (SyntaxError, TypeError, ValueError, RecursionError, MemoryError):
        pass
    raise ValueError(f"the parameters of {text!r:.60} must be plain numbers, or lists of them in brackets")


def _usage(name: str, make: Any) -> str:
    if hasattr(make, "shapes"):
        names = [make.shapes, "loc=0", "scale=1" if hasattr(make, "pdf") else None]
        return f"it is {name}({', '.join(filter(None, names))})"
    forms = {
        "arma": "ar=[...], ma=[...]",
        "mixture": "weights, means, sds",
        "marron-wand": "1 to 15",
        "bivariate-normal": "correlation, means=[0, 0], sds=[1, 1]",
    }
    return f"it is {name}({forms.get(name.lower(), '')})"
