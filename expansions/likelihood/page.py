"""How a likelihood shows itself, and what the pages of its expansions say of the model."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations_with_replacement

import sympy

from expansions.algebra.ring import Polynomial
from expansions.algebra.roots import factored
from expansions.edgeworth.printing import Setting
from expansions.formulas.page import EQUALS, INDENT, Page, Phrase, Row, equation, with_commas
from expansions.likelihood.derivation import EstimateDerivation
from expansions.likelihood.member import Member
from expansions.likelihood.model import Model, Range
from expansions.statistics.legend import legend_rows
from expansions.statistics.title import as_typed

_LESS, _AT_MOST = Phrase(" < ", " < "), Phrase(" <= ", r" \le ")


def likelihood_page(member: Member, information: sympy.MatrixBase, more: Sequence[Row] = ()) -> Page:
    """The log density, the parameters, the information, and any `more` rows."""
    model = member.model
    pairs = combinations_with_replacement(enumerate(model.parameters), 2)
    entries = [equation(sympy.Function("I")(a, b), information[r, s]) for (r, a), (s, b) in pairs]
    rows: list[Row] = [
        [f"Likelihood of the {model.name} family" if model.name else "Likelihood"],
        equation("log probability" if model.discrete else "log density", model.log_density),
        [INDENT, "for ", *_inside(model.variable, model.support, model.discrete)],
        [INDENT, "estimated: ", *with_commas([_inside(p, model.range_of[p]) for p in model.parameters])],
        *([[INDENT, "known: ", *with_commas([[c] for c in model.constants])]] if model.constants else []),
        *_given(member),
        ["The information in one observation"],
    ]
    notes = member.notes()
    return Setting(notes=lambda: notes, legend=lambda present: legend_rows(member.named(present))).page(
        [*entries, *more], heading=rows
    )


def estimate_setting(setting: Setting, derivation: EstimateDerivation, information: str | bool) -> Setting:
    """A statistic's setting, in the words for an estimate. `information` is that which studentizes it."""
    member = derivation.given.member
    title = ["estimate of ", *as_typed(derivation.given.statistics), f", to order {derivation.order}"]
    rows = [_model(member.model), *_given(member)]
    scale = (
        f"from the {information} information at the estimates" if information else "the asymptotic variance"
    )
    return replace(
        setting,
        title=[["Studentized " if information else "Standardized ", *title], *rows],
        plain_title=[["The ", *title], *rows],
        pivot=[[*setting.pivot[0][:-1], f" is {scale}"]],
        define=partial(_in_symbols, derivation) if member.is_standing else None,
    )


def _in_symbols(derivation: EstimateDerivation, value: Polynomial) -> sympy.Expr:
    """On a page, the legend says once what each expectation is."""
    names = derivation.sample.errors.names
    return derivation.given.member.shown(
        names.written_out(value) if names else factored(value), explicit=False
    )


def _model(model: Model) -> Row:
    where: Row = (
        [f"in the {model.name} family"] if model.name else ["for the log density ", model.log_density]
    )
    known: Row = (
        [", with ", *with_commas([[c] for c in model.constants]), " known"] if model.constants else []
    )
    return ["By maximum likelihood ", *where, *known]


def _given(member: Member) -> list[Row]:
    restored = member.model.restored
    facts: list[Row] = [[restored(s), EQUALS, restored(value)] for s, value in member.values.items()]
    return [["Given ", *with_commas(facts)]] if facts else []


def _inside(symbol: sympy.Symbol, ends: Range, closed: bool = False) -> Row:
    (low, high), less = ends, _AT_MOST if closed else _LESS
    above: Row = [low, less] if low != -sympy.oo else []
    below: Row = [less, high] if high != sympy.oo else []
    row: Row = [*above, symbol, *below]
    return ["whole ", *row] if closed else row if row[1:] else ["any ", symbol]
