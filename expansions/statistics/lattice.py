"""The Edgeworth series for the mean of a variable on a lattice."""

from __future__ import annotations

from typing import TYPE_CHECKING

import sympy

from expansions.algebra.symbols import n
from expansions.algebra.traversal import arguments_of, symbols_in
from expansions.distributions.generating import cumulant_function
from expansions.distributions.lattices import Lattice, chosen_lattice, lattice_of
from expansions.edgeworth.from_cumulants import CumulantExpansion, expand_cumulants
from expansions.formulas.events import Indicator
from expansions.formulas.mean import E
from expansions.formulas.parser import FormulaLike
from expansions.statistics.given import Given

if TYPE_CHECKING:
    from expansions.statistics.expansion import Expansion


def lattice_series(
    mean: Expansion, given: Given, span: FormulaLike, offset: FormulaLike
) -> CumulantExpansion:
    """What `Expansion.on_lattice` returns."""
    if mean.studentize or not isinstance(mean.statistic, E) or given.statistics.solve:
        raise ValueError(
            "only a mean that is not studentized lies on a lattice; expand one such as E(X) or P(X <= 1)"
        )
    cumulants = mean.statistic_cumulants
    found = _recognised(arguments_of(mean.statistic)[0], given)
    lattice = chosen_lattice(found, span, offset, symbols_in(*cumulants))
    if lattice.span == 0:
        raise ValueError("no lattice is recognised here; give a discrete distribution, or name the span")
    return expand_cumulants(cumulants, order=mean.order, span=lattice.span / n, offset=lattice.offset)


def _recognised(observation: sympy.Expr, given: Given) -> Lattice | None:
    if isinstance(observation, Indicator):
        return Lattice(sympy.S.One, sympy.S.Zero)
    if not given.laws:
        return None
    try:
        return lattice_of(cumulant_function(observation.xreplace(given.laws))[0])
    except ValueError:  # it has no generating function in closed form
        return None
