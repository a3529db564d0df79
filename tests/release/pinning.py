"""The data of the pinned calls, and how a result becomes plain numbers. Each release adds to CALLS."""

import contextlib
import importlib
import io
import json
from functools import partial
from pathlib import Path
from types import ModuleType

import numpy as np
import sympy
from scipy import signal, stats
from sympy.core.function import AppliedUndef

import expansions as ex
import numeric as nm

HERE = Path(__file__).parent
ENGEL, SUNSPOTS = (str(HERE.parents[1] / "examples" / name) for name in ("engel.csv", "sunspots.csv"))
CALLS = {}


def uniform(size, power=2):
    """Scattered values that depend on no random number generator."""
    return (np.arange(1, size + 1) ** power % 10007 * 7919 % 10007 + 0.5) / 10007


X = stats.gamma(5).ppf(uniform(200))
Y = X / 2 + stats.gamma(3).ppf(uniform(200, 3))
SERIES = signal.lfilter([1, 0.4], [1, -0.6], stats.norm.ppf(uniform(300, 3)))


def label(options):
    return ", ".join(f"{key}={value!r}" for key, value in options.items())


def pin(name, function, base, variations):
    """Add a call of `function` for each variation on the `base` options."""

    def limits(options):
        result = function(**(base | options))
        return [np.ravel(values).tolist() for values in (result.estimate, result.low, result.high)]

    for options in variations:
        CALLS[f"{name}({label(options)})"] = partial(limits, options)


def each(**choices):
    return [{name: value} for name, values in choices.items() for value in values]


LEVEL = {"confidence_level": 0.95, "alternative": "two-sided"}
LEVELS = each(confidence_level=[0.8], alternative=["less", "greater"])
BOOTSTRAP = {"n_resamples": 200, "rng": 1}


def shares(study):
    return [np.ravel(v).tolist() for v in (study.coverage, study.too_low, study.too_high, study.width)]


def simulated(procedure, population, truth, **options):
    return shares(nm.coverage(procedure, population, truth, replications=200, rng=3, **options))


def fingerprint(result):
    """A formula's symbols, and its value where each has a number that follows from its name."""
    if isinstance(result, tuple | list | sympy.MatrixBase):
        return [fingerprint(part) for part in result]
    formula = sympy.sympify(result)
    formula = formula.replace(lambda part: isinstance(part, AppliedUndef), lambda f: sympy.cosh(f.args[0]))
    formula = formula.replace(ex.E, lambda inside: inside + inside**2).doit()
    numbers = {s: sympy.Rational(20 + sum(s.name.encode()) % 37, 64) for s in formula.free_symbols}
    numbers |= {s: v + 4 for s, v in numbers.items() if s.name in ("n", "alpha4", "alpha6")}
    value = complex(formula.subs(numbers).evalf(30))
    return [" ".join(sorted(s.name for s in numbers)), value.real, value.imag]


def everything(expansion):
    kinds = ["cdf", "pdf", "quantile", "normalizing", "symmetric_cdf", "symmetric_quantile"]
    return [expansion.cumulants, *(getattr(expansion, f"{kind}_terms") for kind in kinds)]


def read(value, *names):
    return [getattr(value, name) for name in names]


def command(line, *more):
    """The exit status of a command, and the JSON that it printed without the sentences."""
    layer, *words = line.split()
    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(io.StringIO()):
        try:
            importlib.import_module(f"{layer}.cli.app").main([*words, *more, "--format", "json"])
        except SystemExit as end:
            status = int(end.code or 0)
    return [status, json.loads(output.getvalue()) | {"notes": []}]


def module(release, name):
    """A module that the release generated."""
    loaded = ModuleType(name)
    exec((HERE / release / f"{name}.py.txt").read_text(encoding="utf-8"), vars(loaded))
    return loaded
