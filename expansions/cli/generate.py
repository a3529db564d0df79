"""``expansions generate``: write a module that stands alone."""

from expansions.cli import estimators, families, options
from expansions.cli.destination import Destination
from expansions.cli.streams import progress, say, write_utf8
from expansions.cli.subjects import Subject
from expansions.codegen.modules import generate as module_source


def generate(
    formula: options.Subject = None,
    order: options.Order = None,
    studentize: options.Studentize = False,
    given: options.Given = None,
    basis: options.Basis = options.Symbols.auto,
    kernel: estimators.KernelName = None,
    output: options.Output = None,
    force: options.Force = False,
    language: options.NamedLanguage = None,
    constant: options.Constants = None,
    function: options.Functions = None,
    sample: options.Samples = None,
    solve: options.Solve = None,
    family: families.Family = None,
    parameter: families.Estimated = None,
    support: families.Support = None,
    discrete: families.Discrete = False,
    information: families.Information = None,
    kernel_support: estimators.KernelSupport = None,
    kernel_order: estimators.KernelOrder = None,
    derivative: estimators.Derivative = None,
    degree: estimators.Degree = None,
    boundary: estimators.Boundary = None,
    distance: estimators.Distance = None,
    weight: estimators.Weight = None,
) -> None:
    """Write a module for a statistic, a family or a kernel estimator, for NumPy and SciPy or for base R.

    For intervals, pass a Python module to `numeric statistic --statistic` or `numeric density --estimator`.

    Examples:

        expansions generate "E(X)/E(Y)" --order 1 --studentize -o ratio.py

        expansions generate "E(X)/E(Y)" -o ratio.R

        expansions generate "E(X) - E(Y)" --sample X --sample Y --studentize -o welch.R

        expansions generate "f(h)^(4/3)/f(2h)^(1/3)" -o geometric.py

        expansions generate local-linear --kernel epanechnikov -o rules.R

        expansions generate --family weibull -o weibull.py
    """
    destination = Destination(output, force)
    written_in = options.module_language(language, output)
    model = families.FamilyOptions(family, parameter, support, discrete, information)
    smoothing = estimators.EstimatorOptions(
        kernel, kernel_support, kernel_order, derivative, degree, boundary, distance, weight
    )
    subject = Subject(
        formula, model, smoothing, order, studentize, given, basis, constant, function, sample, solve
    )
    with progress() as update:
        derived = subject.derived(update)
        source, notes = module_source(derived, language=written_in), derived.notes
    write_utf8()
    destination.write(source)
    if destination.path:
        say(f"Wrote {destination.path}")
    for note in notes:
        say(f"Note: {note}")
