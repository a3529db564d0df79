"""What a statistic's page says beside its formulas."""

from dataclasses import replace
from functools import partial

import sympy

from expansions.algebra.symbols import n
from expansions.algebra.traversal import arguments_of
from expansions.edgeworth.parts import PARTS
from expansions.edgeworth.printing import Layout, Setting
from expansions.formulas.page import Page, Phrase
from expansions.statistics.by_samples import by_samples, term_by_term
from expansions.statistics.derivation import Derivation
from expansions.statistics.legend import legend_rows
from expansions.statistics.statistic import FunctionsOfMeans
from expansions.statistics.title import as_typed, conditions

_PIVOT = Phrase("T = sqrt(n)*(estimate - value)/s", r"T = \sqrt{n}\,(\text{estimate} - \text{value})/s")
_SQUARE = Phrase("s^2", "s^{2}")


def offered_parts(studentize: bool) -> list[str]:
    """The parts that a statistic's page can have.

    >>> "limit" in offered_parts(studentize=False)
    False
    """
    return [name for name in PARTS if studentize or name != "limit"]


def setting_of(derivation: Derivation, studentize: bool) -> Setting:
    """The words around a statistic's formulas."""
    given = derivation.given
    title = [*as_typed(given.statistics), f", to order {derivation.order}"]
    scale = "plug-in estimate of the asymptotic variance" if studentize else "asymptotic variance"
    return Setting(
        title=[["Studentized " if studentize else "Standardized ", *title], *conditions(given)],
        plain_title=[["Statistic: ", *title], *conditions(given)],
        pivot=[[_PIVOT, ", where ", _SQUARE, f" is the {scale}"]],
        legend=lambda present: legend_rows(given.named(present)),
        notes=lambda: given.notes,
        in_twos=goes_in_twos(given.statistics),
        define=partial(by_samples, derivation),
        arrange=partial(term_by_term, fractions=[p.symbol for p in given.fractions]),
    )


def goes_in_twos(statistics: FunctionsOfMeans) -> bool:
    """Whether the statistic's cumulants are sure to have whole powers of n alone, as with sqrt(n/(n - 1)).

    >>> from expansions.statistics.statistic import read_statistics
    >>> goes_in_twos(read_statistics("E(X)*(1 + n^(-3/2))"))
    False
    """
    return all(map(_has_whole_powers, statistics.functions))


def _has_whole_powers(node: sympy.Expr) -> bool:
    if not node.has(n) or node.is_rational_function(n):
        return True
    if node.is_Add or (node.is_Function and not isinstance(node, sympy.gamma | sympy.factorial)):
        return all(map(_has_whole_powers, arguments_of(node)))
    if not (node.is_Mul or node.is_Pow):
        return False
    growth = sympy.S.Zero
    for base, exponent in (factor.as_base_exp() for factor in sympy.Mul.make_args(node) if factor.has(n)):
        if exponent.has(n) or not base.is_rational_function(n):
            return False
        above, below = base.as_numer_denom()
        growth += exponent * (sympy.degree(above, n) - sympy.degree(below, n))
    return bool(growth.is_Integer)


def page_without_terms(layout: Layout, reason: ValueError) -> Page:
    """What there is to show of a statistic that has no Edgeworth terms: its bias, if it has that."""
    notes = layout.setting.notes
    setting = replace(layout.setting, notes=lambda: (f"There are no terms: {reason}.", *notes()))
    try:
        return replace(layout, setting=setting).page(["value", "bias"])
    except ValueError:
        return setting.page([], heading=setting.title)
