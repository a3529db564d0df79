"""The reference: a page for each public name, from its docstring, and one for each command, from its help."""

import inspect
import os
import subprocess
import sys
from textwrap import indent

import sympy
import typer

import expansions
import numeric
from expansions.cli.app import build_app as expansions_app
from numeric.cli.app import build_app as numeric_app

SUBJECTS = {
    expansions: {
        "Expansions": "expand Expansion expand_cumulants EdgeworthSeries expand_jointly JointExpansion "
        "hermite",
        "Formulas and checks": "parse E check Check",
        "Generated code": "generate numpy_module",
        "Moments and cumulants": "cumulant_from_moments moment_from_cumulants bell_polynomial exact_cumulant "
        "k_statistic unbiased_moment",
        "Likelihoods, tails and transformations": "Likelihood saddlepoint Saddlepoint VarianceFunction",
        "Kernel estimators": "Kernel estimator KernelEstimator DensityEstimator bandwidth_constant "
        "estimate_cumulant LagWindow",
        "The distribution of a kernel estimate": "kernel_expansion KernelExpansion kernel_cumulant "
        "coverage_error CoverageError coverage_constant",
    },
    numeric: {
        "Intervals": "statistic_interval likelihood_interval parameter_interval density_interval "
        "flat_top_interval spectral_interval",
        "Their results": "StatisticInterval LikelihoodInterval ParameterInterval DensityInterval "
        "FlatTopInterval SpectralInterval",
        "Density estimators": "TwoStage ParametricStart",
        "Cumulants": "k_statistic from_cumulants Approximation",
        "Coverage studies": "coverage compare_coverage exact_coverage plot_coverage Coverage Comparison "
        "ExactCoverage",
        "Populations": "NormalMixture BivariateNormal ARMA Clustered Weighted",
    },
}
INTRODUCTIONS = {
    expansions: "``import expansions as ex``. Results are in the sympy symbols ``ex.x``, a series' argument; "
    "``ex.n``, the sample size; and ``ex.h``, the bandwidth.",
    numeric: "``import numeric as nm``. Options are keyword-only, and are named as in ``scipy.stats``.",
}
# Any other class is a result, whose constructor is not public.
CONSTRUCTED = (
    "Kernel LagWindow Likelihood VarianceFunction ARMA BivariateNormal Clustered NormalMixture Weighted"
)
ONLY_CONSTRUCTED = "E TwoStage ParametricStart"  # their methods are for sympy and for the library
COMMANDS = {"expansions": expansions_app, "numeric": numeric_app}


def pages() -> dict[str, str]:
    """Each page of the reference, by its file's name."""
    entries = [package.__name__ for package in SUBJECTS] + [f"{name}-command" for name in COMMANDS]
    found = {"index": heading("Reference") + toctree(entries, ":maxdepth: 2")}
    for package, subjects in SUBJECTS.items():
        listed = " ".join(subjects.values()).split()
        public = [name for name in package.__all__ if not isinstance(getattr(package, name), sympy.Symbol)]
        if unlisted := set(public).symmetric_difference(listed):
            raise ValueError(f"SUBJECTS and {package.__name__}.__all__ differ in {sorted(unlisted)}")
        found[package.__name__] = package_page(package)
        found |= {file_name(package, name): name_page(package, name) for name in listed}
    found |= {f"{name}-command": command_page(name) for name in COMMANDS}
    return {f"reference/{name}.rst": text for name, text in found.items()}


def heading(title: str, underline: str = "=") -> str:
    return f"{title}\n{underline * len(title)}\n\n"


def directive(name: str, options: list[str], lines: list[str]) -> str:
    return f".. {name}\n" + indent("\n".join([*options, "", *lines]), "   ") + "\n\n"


def toctree(entries: list[str], *options: str) -> str:
    return directive("toctree::", list(options), entries)


def file_name(package, name: str) -> str:
    # `coverage` and `Coverage` would be one file on macOS and Windows.
    return f"{package.__name__}.{name}" + ("-class" if inspect.isclass(getattr(package, name)) else "")


def package_page(package) -> str:
    text = heading(package.__name__) + f".. module:: {package.__name__}\n\n{INTRODUCTIONS[package]}\n\n"
    for subject, names in SUBJECTS[package].items():
        text += heading(subject, "-") + directive("autosummary::", [":signatures: none"], names.split())
        text += toctree([file_name(package, name) for name in names.split()], ":hidden:")
    return text


def name_page(package, name: str) -> str:
    text = heading(name) + f".. currentmodule:: {package.__name__}\n\n"
    if not inspect.isclass(getattr(package, name)):
        return text + directive(f"autofunction:: {name}", [], [])
    if name in ONLY_CONSTRUCTED.split():
        return text + directive(f"autoclass:: {name}", [], [])
    signature = name if name in CONSTRUCTED.split() else f"{name}()"
    return text + directive(
        f"autoclass:: {signature}", [":members:", ":inherited-members: Mapping, object"], []
    )


def command_page(program: str) -> str:
    text = heading(f"The {program} command") + help_text(program)
    for command in typer.main.get_command(COMMANDS[program]()).commands:
        text += heading(f"{program} {command}", "-") + help_text(program, command)
    return text


def help_text(*words: str) -> str:
    plain = os.environ | {"TYPER_USE_RICH": "0", "COLUMNS": "88", "PYTHONUTF8": "1"}
    shown = subprocess.check_output([sys.executable, "-m", *words, "--help"], env=plain, encoding="utf-8")
    return directive("code-block:: output", [], shown.splitlines())
