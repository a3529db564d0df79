"""The derivation for a function of the estimates: the roots of the score, under the model."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property
from math import inf
from typing import Any

import sympy

from expansions.algebra.forms import Form
from expansions.algebra.indices import Index
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.algebra.symbols import n
from expansions.algebra.traversal import symbols_in
from expansions.distributions.parameters import Parameter
from expansions.distributions.standing import RawMoments
from expansions.edgeworth.engine import SmoothFunction
from expansions.likelihood.member import Member
from expansions.statistics.equations import Equations
from expansions.statistics.given_root import GivenRoot
from expansions.statistics.root_derivation import RootDerivation
from expansions.statistics.root_series import Positions, Quantities, RootSeries
from expansions.statistics.sample import IndependentSamples

_LONGEST_VARIANCE = 30  # terms; past this, results in standing expectations are nested, not multiplied out
_SPARE = 2  # more terms of the root, which a statistic that holds n may need


def _equations(
    member: Member, functions: Sequence[sympy.Expr], estimated: Sequence[sympy.Symbol], written: str
) -> Equations:
    """These functions of the `estimated` parameters, whose scores are 0. The other parameters are known."""
    every = member.family.equations
    zeros = tuple(member.family.scores[every.unknowns.index(parameter)] for parameter in estimated)
    return replace(
        every,
        expressions=tuple(map(member.model.restored, functions)),
        functions=tuple(functions),
        unknowns=tuple(estimated),
        zeros=zeros,
        means={zero: every.means[zero] for zero in zeros},
        written=(written,),
    )


class _Derivatives(Quantities):
    """The family's derivatives in the equations' unknowns, at a member, in terms of centred quantities."""

    def __init__(self, equations: Equations, member: Member) -> None:
        super().__init__(equations, member.values)
        self._member, self._every = member, member.family.quantities
        self.functions, self.weights = self._every.functions, self._every.weights
        self.sample_of = self._every.sample_of
        self._known: dict[int, dict[tuple[sympy.Symbol, Positions], dict[sympy.Expr, sympy.Expr]]] = {}

    def up_to(self, weight: int) -> list[sympy.Expr]:
        return self._every.up_to(weight)

    def derivatives(self, order: int) -> dict[tuple[sympy.Symbol, Positions], dict[sympy.Expr, sympy.Expr]]:
        if order not in self._known:
            member, family = self._member, self._member.family
            places = {
                family.parameters.index(unknown): i for i, unknown in enumerate(self.equations.unknowns)
            }
            self._known[order] = {}
            for mean, positions in self._every.derivatives(order):
                if mean in self.equations.means and places.keys() >= set(positions):
                    found = family.coordinates(family.scores.index(mean), positions)
                    terms = {self.functions[i]: member.at(c).to_sympy() for i, c in found.items() if i >= 0}
                    terms[sympy.S.One] = member.mean(found).to_sympy()
                    self._known[order][mean, tuple(places[r] for r in positions)] = terms
        return self._known[order]


class GivenModel(GivenRoot):
    """The distribution is a `member` of the family, and the true root is its parameters."""

    def __init__(
        self,
        member: Member,
        functions: Sequence[sympy.Expr],
        estimated: Sequence[sympy.Symbol],
        written: str = "",
    ) -> None:
        known = {member.model.restored(s): member.model.restored(v) for s, v in member.values.items()}
        super().__init__(_equations(member, functions, estimated, written), "moment", known)
        self.member, self.is_distribution = member, True

    def __reduce__(self) -> tuple[Any, ...]:
        equations = self.statistics
        return GivenModel, (self.member, equations.functions, equations.unknowns, equations.written[0])

    @cached_property
    def distribution(self) -> Member:
        return self.member

    @cached_property
    def quantities(self) -> Quantities:
        return _Derivatives(self.statistics, self.member)

    def legend(self, weight: int) -> tuple[Parameter, ...]:
        return self.member.legend(weight)

    def named(self, symbols: Collection[sympy.Symbol]) -> list[Parameter]:
        return self.member.named(symbols)

    @property
    def notes(self) -> tuple[str, ...]:
        functions, member = self.statistics.functions, self.member
        others = symbols_in(*functions) - {n, *member.point.every, *member.values}
        notes = (
            f"{s} is no parameter of the model, and is taken for a constant." for s in sympy.ordered(others)
        )
        return (*notes, *member.notes_on_terms())


class EstimateDerivation(RootDerivation):
    """The series of functions of the estimates, in the errors of the derivatives' means."""

    given: GivenModel

    @cached_property
    def sample(self) -> IndependentSamples:  # type: ignore[override]
        member = self.given.member
        spare = _SPARE * any(function.has(n) for function in self.given.statistics.functions)
        functions = self.given.quantities.up_to(self.order + 2 + spare)

        def moment(powers: Index) -> Any:
            factors = tuple(i for i, power in enumerate(powers) for _ in range(power))
            return member.of(factors) if factors[1:] else 0

        found = IndependentSamples(RawMoments(functions, member, moment), [0] * len(functions), [sympy.S.One])
        if self.is_nested:
            found.errors.shorten = found.errors.names.name
        return found

    @property
    def monomials(self) -> list[Index]:  # type: ignore[override]
        """Those whose errors have been met."""
        return self.sample.monomials[1:]

    @property
    def is_nested(self) -> bool:
        """Whether the results are too long to multiply out."""
        return self.given.member.is_standing and len(self.given.statistics.unknowns) > 2

    @cached_property
    def estimator(self) -> RootSeries:
        return RootSeries(self.given.quantities, self.sample, abbreviate=self.is_nested)

    @cached_property
    def function(self) -> SmoothFunction:
        return SmoothFunction(
            self.taylor[0], self.sample.errors, _LONGEST_VARIANCE if self.given.member.is_standing else inf
        )

    def shifts(self, order: int) -> list[Series[Form]]:
        """The estimates less the true parameters, to this power of e."""
        return [
            shift.map(lambda form: form.map(Polynomial.reduced)) for shift in self.estimator.shifts(order)
        ]

    def factored(self, value: Polynomial) -> sympy.Expr:
        found = super().factored(value)
        return self.given.member.shown(found) if self.sample.errors.names else found

    def __reduce__(self) -> tuple[Any, ...]:
        return EstimateDerivation, (self.given, self.order)
