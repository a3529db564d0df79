"""A kernel estimator's results by name, and the page that shows them."""

from collections.abc import Iterable, Mapping, Sequence

import sympy
from sympy import Expr

from expansions.formulas.page import INDENT, Page, Phrase, Row, equation
from expansions.smoothing.cumulants import h
from expansions.smoothing.estimators.asymptotics import Asymptotics
from expansions.smoothing.estimators.named_integrals import named_integrals
from expansions.smoothing.estimators.on_paper import arranged
from expansions.smoothing.generic import GenericKernel, K

RESULTS = (
    "bias",
    "variance",
    "amse",
    "amise",
    "local_bandwidth",
    "optimal_bandwidth",
    "bandwidth_constant",
    "variance_constant",
    "equivalent_kernel",
)
_INTEGRATED = ("amise", "optimal_bandwidth")
_SYNONYMS = {"bandwidth": "optimal_bandwidth", "mse": "amse", "mise": "amise"}
_LEADING = Phrase(" ~ ", r" \sim ")


def result_named(term: object) -> str:
    """The attribute that a word stands for.

    >>> result_named("Local bandwidth")
    'local_bandwidth'
    """
    if not isinstance(term, str):
        raise TypeError(f"a term is text such as 'bias', not {type(term).__name__}")
    name = "_".join(term.lower().replace("-", " ").split())
    if (name := _SYNONYMS.get(name, name)) not in RESULTS:
        offered = ", ".join(RESULTS).replace("_", "-")
        raise ValueError(f"a kernel estimator has no term {term[:40]!r}; choose from {offered}")
    return name


def result_of(estimator: Asymptotics, name: str, power: int | None = None) -> Expr:
    """One of the `RESULTS`, with the bias through h^power."""
    if name == "bias":
        return estimator.bias(power)
    value = getattr(estimator, name)
    return value if isinstance(value, Expr) else value()


def results_of(
    estimator: Asymptotics, terms: str | Iterable[str], power: int | None, strict: bool = True
) -> tuple[dict[str, Expr], list[str]]:
    """The results that are named, and notes. Of "all", one that does not exist is only noted."""
    entries = terms if isinstance(terms, Iterable) and not isinstance(terms, str) else [terms]
    words = [word.strip() for entry in entries for word in str(entry).split(",")]
    if everything := "all" in words:
        absent: tuple[str, ...] = _INTEGRATED if estimator.smoother.window.boundary else ()
        absent += ("equivalent_kernel",) * (estimator.dimension > 1)
        words = [name for name in RESULTS if name not in absent]
    results, reasons = {}, dict[str, list[str]]()
    for name in map(result_named, words):
        try:
            results[name] = result_of(estimator, name, power)
        except ValueError as error:
            if strict and (name == "bias" or not everything):
                raise
            reasons.setdefault(str(error), []).append(name.replace("_", " "))
    notes = [f"There is no {' or '.join(names)}: {reason}." for reason, names in reasons.items()]
    return results, [*estimator.notes, *notes]


def page_of(estimator: Asymptotics, results: Mapping[str, Expr], notes: Sequence[str]) -> Page:
    """The title, the results, and the meanings of their symbols."""
    smoother, window = estimator.smoother, estimator.smoother.window
    rows: list[Row] = [[smoother.title(estimator.name)]]
    if window.distance:
        rows.append([INDENT, "The distance from it is ", window.distance * h])
    for name, value in results.items():
        label = Phrase(words := name.replace("_", " "), rf"\text{{{words}}}")
        shown = arranged(value, estimator.rate if "bandwidth" in name else 1)
        rows.append(
            [INDENT, label, _LEADING, shown] if name in ("bias", "variance") else equation(label, shown)
        )
    constant = results.get("bandwidth_constant")
    if constant is not None and constant.is_number and not smoother.is_regression:
        rate, number = estimator.rate, f"{float(constant):.4f}"
        best = Phrase(f"{number}*sigma*n^(-1/{rate})", rf"{number}\,\sigma n^{{-1/{rate}}}")
        rows.append(["For normal data the best bandwidth is ", best])
    if given := {**estimator.given.functions, **estimator.given.values}:
        rows += [["given"], *(equation(sympy.Symbol(name), value) for name, value in given.items())]
    legend, kernel = legend_of(estimator, results), window.kernel
    if legend or any(value.has(K) for value in results.values()):
        rows.append([f"where K is a {'symmetric ' * kernel.is_symmetric}kernel of order {kernel.order}"])
        rows += [[INDENT, part, f": {meaning}"] for part, meaning in legend.items()]
    return Page(rows, notes)


def legend_of(estimator: Asymptotics, results: Mapping[str, Expr]) -> dict[Expr, str]:
    """The meaning of each integral of a generic kernel that the results name."""
    window = estimator.smoother.window
    named = named_integrals(sympy.Tuple(*results.values()), window)
    return {part: each.meaning for part, each in named.items() if isinstance(window.kernel, GenericKernel)}
