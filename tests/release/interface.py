"""The public interface as plain data: names, arguments, attributes and flags."""

import importlib
import inspect

import numpy as np
import sympy
import typer
from scipy import stats

import expansions as ex
import numeric as nm

# Users get these from a function, so their attributes are public and their constructors are not.
DATA = stats.gamma(4).ppf((np.arange(40) * 0.618034 + 0.3) % 1)
RESULTS = {
    "Check": lambda: ex.check("x", "2*x"),
    "CoverageError": lambda: ex.coverage_error("empirical"),
    "DensityEstimator": lambda: ex.estimator("f(h)"),
    "EdgeworthSeries": lambda: ex.expand_cumulants([ex.n, 2 * ex.n, 8 * ex.n], order=1),
    "Expansion": lambda: ex.expand("mean"),
    "JointExpansion": lambda: ex.expand_jointly(["mean", "variance"], order=1),
    "KernelEstimator": lambda: ex.estimator("cdf"),
    "KernelExpansion": lambda: ex.kernel_expansion("empirical"),
    "Saddlepoint": lambda: ex.saddlepoint("-log(1 - t)"),
    "Approximation": lambda: nm.from_cumulants([0, 1, 0.5]),
    "Comparison": lambda: nm.compare_coverage(
        {"a": nm.statistic_interval}, {"b": (stats.norm(), 0)}, n=10, replications=10, rng=0
    ),
    "Coverage": lambda: nm.coverage(nm.statistic_interval, stats.norm(), 0, n=10, replications=10, rng=0),
    "DensityInterval": lambda: nm.density_interval(DATA, [3]),
    "ExactCoverage": lambda: nm.exact_coverage(stats.poisson(1), n=10),
    "FlatTopInterval": lambda: nm.flat_top_interval(DATA, [3]),
    "LikelihoodInterval": lambda: nm.likelihood_interval(DATA, "exponential"),
    "ParameterInterval": lambda: nm.parameter_interval([1, 2], "poisson"),
    "SpectralInterval": lambda: nm.spectral_interval(DATA),
    "StatisticInterval": lambda: nm.statistic_interval(DATA),
}
# These are only handed to `density_interval`, so their constructors are public and their attributes are not.
OPTIONS = {"ParametricStart", "TwoStage"}
BUILT = {
    "Kernel": lambda: ex.Kernel("gaussian"),
    "LagWindow": lambda: ex.LagWindow("parzen"),
    "Likelihood": lambda: ex.Likelihood("exponential"),
    "VarianceFunction": lambda: ex.VarianceFunction("theta"),
    "ARMA": lambda: nm.ARMA(ar=[0.5]),
    "BivariateNormal": lambda: nm.BivariateNormal(0.5),
    "Clustered": lambda: nm.Clustered(stats.norm(), 3),
    "Weighted": lambda: nm.Weighted(stats.norm()),
    "NormalMixture": lambda: nm.NormalMixture([1], [0], [1]),
}


def arguments(function):
    """Each argument as [name, kind, default]; a required one has no default."""
    return [
        [p.name, p.kind.name, *([] if p.default is p.empty else [repr(p.default)])]
        for p in inspect.signature(function).parameters.values()
    ]


def attributes(instance):
    """Each public attribute: a method's arguments, or None for a value."""
    found = {}
    for name in dir(instance):
        if not name.startswith("_"):
            member = inspect.getattr_static(instance, name)
            is_method = inspect.isfunction(member) or isinstance(member, classmethod | staticmethod)
            found[name] = arguments(getattr(instance, name)) if is_method else None
    return found


def python_interface():
    found = {}
    for package in (ex, nm):
        for name in package.__all__:
            value, path = getattr(package, name), f"{package.__name__}.{name}"
            takes_arguments = not isinstance(value, sympy.Symbol) and name not in RESULTS
            found[path] = arguments(value) if takes_arguments else None
            if example := (RESULTS | BUILT).get(name):
                found |= {f"{path}.{key}": member for key, member in attributes(example()).items()}
    return found


def flags():
    """Each flag of each command: whether it takes a value, may be repeated and is required."""
    found = {}
    for layer in ("expansions", "numeric"):
        app = typer.main.get_command(importlib.import_module(f"{layer}.cli.app").build_app())
        for name, command in app.commands.items():
            positions = [p for p in command.params if p.param_type_name == "argument"]
            for p in command.params:
                words = [f"#{positions.index(p) + 1}"] if p in positions else [*p.opts, *p.secondary_opts]
                for word in words:
                    found[f"{layer} {name} {word}"] = {
                        "takes_value": not getattr(p, "is_flag", False),
                        "repeats": bool(p.multiple),
                        "required": bool(p.required),
                    }
    return found
