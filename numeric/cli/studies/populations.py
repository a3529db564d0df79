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
from numeric.populations.surveys import Clustered, Weighted

_HYPHEN = re.compile(r"(?<=[A-Za-z])-(?=[A-Za-z])")  # in a name, where Python would read a minus
_EXAMPLES = "norm, 'chi2(5)', 'gamma(4, scale=2)', claw, 'marron-wand(8)' or 'arma(ar=0.7, ma=[0.5, 0.2])'"
_ALIASES = {"normal": "norm", "exponential": "expon", "lognormal": "lognorm", "chi-square": "chi2"}
_SURVEYS = {"clustered": Clustered, "weighted": Weighted}
_OWN: dict[str, Callable[..., Any]] = {
    "arma": ARMA,
    "bivariate-normal": BivariateNormal,
    "mixture": NormalMixture,
    "marron-wand": NormalMixture.marron_wand,
    **_SURVEYS,
    **{name: partial(NormalMixture.named, name) for name in MIXTURES},
}


def read_population(text: str) -> Any:
    """One of scipy's distributions, a normal mixture, an ARMA series or a survey; or a list of several.

    >>> [type(each).__name__ for each in read_population("claw, clustered(expon, sizes=poisson(4))")]
    ['NormalMixture', 'Clustered']
    """
    try:
        tree = (
            ast.parse(_HYPHEN.sub("_", text.strip()), mode="eval")
            if len(text) <= MAX_POPULATION_LENGTH
            else None
        )
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        tree = None
    if tree is not None and isinstance(tree.body, ast.Tuple | ast.List):
        return [_population(each, text) for each in tree.body.elts]
    return _population(tree and tree.body, text)


def _population(node: ast.AST | None, text: str) -> Any:
    call = ast.Call(node, [], []) if isinstance(node, ast.Name) else node
    if not (isinstance(call, ast.Call) and isinstance(call.func, ast.Name)):
        raise ValueError(f"cannot read the population {text!r:.60}; write it as {_EXAMPLES}")
    name = call.func.id.lower()
    make = _maker(name)

    def parameter(node: ast.expr) -> Any:
        is_population = name in _SURVEYS and isinstance(node, ast.Name | ast.Call)
        return _population(node, text) if is_population else _numbers(node, text)

    arguments = list(map(parameter, call.args))
    keywords = {str(each.arg): parameter(each.value) for each in call.keywords}
    try:
        population = make(*arguments, **keywords)
    except TypeError:
        raise ValueError(f"{text!r:.60} has the wrong parameters; {_usage(name, make)}") from None
    if hasattr(population, "dist") and not Univariate(population).is_single_and_valid:
        raise ValueError(f"{text!r:.60} needs single numbers, inside their range; {_usage(name, make)}")
    return population


def _maker(name: str) -> Callable[..., Any]:
    if (hyphenated := name.replace("_", "-")) in _OWN:
        return _OWN[hyphenated]
    from scipy import stats

    known = {k: v for k, v in vars(stats).items() if isinstance(v, stats.rv_continuous | stats.rv_discrete)}
    name = _ALIASES.get(hyphenated, name)
    if name not in known:
        close = difflib.get_close_matches(name, [*known, *_OWN], n=1)
        advice = f"did you mean {close[0]}?" if close else f"write it as {_EXAMPLES}"
        raise ValueError(
            f"no distribution of scipy.stats, and no mixture or series, is named {name!r:.60}; {advice}"
        )
    return known[name]


def _numbers(node: ast.expr, text: str) -> Any:
    try:
        finite(value := ast.literal_eval(node), "a parameter")
    except (TypeError, ValueError, RecursionError, MemoryError):
        raise ValueError(
            f"the parameters of {text!r:.60} must be plain numbers, or lists of them in brackets"
        ) from None
    return value


def _usage(name: str, make: Any) -> str:
    if hasattr(make, "shapes"):
        names = [make.shapes, "loc=0", "scale=1" if hasattr(make, "pdf") else None]
        return f"it is {name}({', '.join(filter(None, names))})"
    forms = {
        "arma": "ar=[...], ma=[...]",
        "mixture": "weights, means, sds",
        "marron-wand": "1 to 15",
        "bivariate-normal": "correlation, means=[0, 0], sds=[1, 1]",
        "clustered": "distribution, sizes, correlation=0",
        "weighted": "distribution or clustered(...), spread=0.5, correlation=0",
    }
    name = name.replace("_", "-")
    return f"it is {name}({forms.get(name, '')})"
