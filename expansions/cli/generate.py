"""``expansions generate``: write a module that stands alone."""

from expansions.checking.parts import expansion_of
from expansions.cli import options
from expansions.cli.destination import Destination
from expansions.cli.streams import progress, say, write_utf8
from expansions.codegen.modules import generate as module_source
from expansions.smoothing.estimators.names import estimator


def generate(
    formula: options.Subject,
    order: options.Order = None,
    studentize: options.Studentize = False,
    given: options.Given = None,
    basis: options.Basis = options.Symbols.auto,
    kernel: options.KernelName = None,
    output: options.Output = None,
    force: options.Force = False,
) -> None:
    """Write a Python module for a statistic or a density estimator. It needs only NumPy and SciPy.

    For intervals, pass it to `numeric statistic --statistic` or `numeric density --estimator`.

    Examples:

        expansions generate "E(X)/E(Y)" --order 1 --studentize -o ratio.py

        expansions generate "f(h)^(4/3)/f(2h)^(1/3)" -o geometric.py
    """
    destination = Destination(output, force)
    notes: tuple[str, ...] = ()
    with progress() as update:
        if options.is_estimator(formula := formula.strip()):
            options.refuse(
                "a density estimator", order=order, studentize=studentize, given=given, basis=basis
            )
            source = module_source(estimator(formula, kernel=kernel or "gaussian"))
        else:
            options.refuse("a statistic", kernel=kernel)
            choices = {"order": 2 if order is None else order, "studentize": studentize, "basis": basis.value}
            expansion = expansion_of(formula, options.given_table(given), **choices, progress=update)
            source, notes = module_source(expansion), expansion.notes
    write_utf8()
    destination.write(source)
    if destination.path:
        say(f"Wrote {destination.path}")
    for note in notes:
        say(f"Note: {note}")
