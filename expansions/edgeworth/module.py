"""What the generated module of every expansion has: its three series, and how to call them."""

from expansions.algebra.symbols import x
from expansions.codegen.arguments import Arguments
from expansions.codegen.emitter import Formula
from expansions.codegen.operations import Language
from expansions.edgeworth.terms import EdgeworthSeries

_USAGE = """\
cdf(x, n, {m}), pdf(x, n, {m}), quantile(probability, n, {m});
cdf_terms(x, {m}), pdf_terms(x, {m}), quantile_terms(x, {m});
{others}."""
_IN_R = """

Load them with source(). In the place of m, or after it, values may be given by name. A call that is \
plainly for R's own function, such as quantile(data, 0.9) or pdf("plot.pdf"), still goes there."""


def series_formulas(series: EdgeworthSeries, arguments: Arguments) -> dict[str, tuple[Formula, ...]]:
    """The terms of the "cdf", the "pdf" and the "quantile", as `runtime` reads them.

    >>> import expansions as ex
    >>> mean = ex.expand("E(X)", order=1)
    >>> series_formulas(mean, Arguments(mean.cdf_terms, [x]))["pdf"][0].arguments
    [x, lambda3]
    """
    kinds = {"cdf": series.cdf_terms, "pdf": series.pdf_terms, "quantile": series.quantile_terms}
    return {
        of: tuple(
            arguments.formula(f"{of}_term_{r}", term, f"Term {r} of the {of}.", x)
            for r, term in enumerate(terms, 1)
        )
        for of, terms in kinds.items()
    }


def usage(others: str, language: Language) -> str:
    """The calls that a module takes. In the `others`, {m} stands for the symbols' values.

    >>> usage("estimate({m})", "python").splitlines()[-1]
    'estimate(**m).'
    """
    m, more = ("m", _IN_R) if language == "r" else ("**m", "")
    return _USAGE.format(m=m, others=others.format(m=m)) + more
