"""``expansions generate``: write a module that stands alone."""

from expansions.cli import options
from expansions.cli.destination import Destination
from expansions.cli.streams import progress, say, write_utf8
from expansions.cli.subjects import Subject
from expansions.codegen.modules import generate as module_source


def generate(
    subject: Subject,
    language: options.NamedLanguage = None,
    output: options.Output = None,
    force: options.Force = False,
) -> None:
    """Write a module for a statistic, a family or a kernel estimator, for NumPy and SciPy or for base R.

    For intervals, pass a Python module to numeric as its --statistic, --family or --estimator.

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
    with progress() as update:
        derived = subject.derived(update)
        source, notes = module_source(derived, language=written_in), derived.notes
    write_utf8()
    destination.write(source)
    if destination.path:
        say(f"Wrote {destination.path}")
    for note in notes:
        say(f"Note: {note}")
