"""The title over a statistic's formulas: the statistic as it was typed, its samples, and what was given."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

import sympy

from expansions.algebra.symbols import n
from expansions.distributions.marginal import family_of
from expansions.formulas.distributions import DISTRIBUTIONS
from expansions.formulas.named import formula_of
from expansions.formulas.page import EQUALS, Phrase, Row, with_commas
from expansions.formulas.typesetting import typed_in_latex
from expansions.formulas.writing import Text
from expansions.statistics.equations import Equations
from expansions.statistics.given import Given
from expansions.statistics.statistic import FunctionsOfMeans

_MOST_GIVEN = 12  # values that the title lists
_LONGEST_TYPED = 50  # characters between the signs of a statistic that is shown as typed
_DISTRIBUTED = Phrase(" ~ ", r" \sim ")


def as_typed(statistics: FunctionsOfMeans | Equations) -> Row:
    """The statistics by their names or as they were typed, where that is shorter than in means.

    >>> from expansions.statistics.statistic import read_statistics
    >>> as_typed(read_statistics("mean", "variance"))
    ['mean', ', ', 'variance']
    """
    return with_commas(map(_as_typed, statistics.written, statistics.expressions))


def _as_typed(written: str, expression: sympy.Expr) -> Row:
    if formula_of(written) != written:
        return [written]
    written = written.replace("**", "^")
    pieces = re.split(r"(?= [-+] )", written) if len(written) > _LONGEST_TYPED else [written]
    phrases = [Phrase(piece, typeset) for piece in pieces if (typeset := typed_in_latex(piece))]
    is_plain = len(phrases) == len(pieces) and max(map(len, pieces)) <= _LONGEST_TYPED
    is_shorter = len(written.replace(" ", "")) < len(Text().write(expression).replace(" ", ""))
    return phrases if is_plain and is_shorter else [expression]


def conditions(given: Given) -> list[Row]:
    """Which samples there are, and what is known of them.

    >>> import expansions as ex
    >>> ex.expand("mean", order=0).given(X="Poisson(2)").show("value")
    Statistic: mean, to order 0
    Given X ~ Poisson(2)
    ...
    """
    samples = [sample[0] if len(sample) == 1 else sympy.Tuple(*sample) for sample in given.statistics.samples]
    listed = [part for sample in samples for part in (" and of ", sample)][1:]
    design = ["Independent samples of ", *listed, ", whose total size is ", n]
    solved: list[Row] = [
        ["At the root of ", zero, EQUALS, sympy.S.Zero] for zero in given.statistics.solve.values()
    ]
    solved[1:] = [["and of ", *row[1:]] for row in solved[1:]]
    return solved + [design] * (len(samples) > 1) + _given_rows(given.known)


def _given_rows(known: Mapping[sympy.Expr, Any]) -> list[Row]:
    """What was given. A random variable keeps a name of its own only where it is used more than once."""
    values = {key: value for key, value in known.items() if isinstance(value, sympy.Expr)}
    uses = Counter(part for value in values.values() for part in _random_parts(value))
    names = {value: key for key, value in reversed(values.items()) if value in uses}  # the first of each
    shared = [part for part in uses if part not in names and uses[part] > 1]
    names |= {part: sympy.Symbol(part.symbol.name) for part in shared}

    def shown(value: sympy.Expr) -> sympy.Expr:
        return value.xreplace({part: names.get(part) or law(part) for part in _random_parts(value)})

    def law(variable: Any) -> sympy.Expr:
        distribution: Any = getattr(variable.pspace, "distribution", None)
        if family_of(distribution) == "Compound":  # whose parameters are random
            distribution = distribution.args[0]
        family = family_of(distribution)
        if family not in DISTRIBUTIONS:
            return sympy.Function("random")(sympy.Symbol(str(variable)))
        return sympy.Function(family)(*map(shown, distribution.args[: len(DISTRIBUTIONS[family])]))

    facts: list[Row] = [[name, _DISTRIBUTED, law(part)] for part in uses if (name := names.get(part))]
    facts += [[key, EQUALS, shown(value)] for key, value in values.items() if names.get(value) != key]
    if len(facts) > _MOST_GIVEN:
        facts[_MOST_GIVEN:] = [[f"and {len(facts) - _MOST_GIVEN} more"]]
    return [["Given ", *with_commas(facts)]] if facts else []


def _random_parts(value: sympy.Basic) -> Iterator[Any]:
    if hasattr(value, "pspace"):
        yield value
    else:
        for part in value.args:
            yield from _random_parts(part)
