"""The expansion of a smooth function of maximum likelihood estimates."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any, cast

from expansions.algebra.arguments import Progress, silent
from expansions.algebra.forms import Form
from expansions.algebra.series import Series
from expansions.algebra.symbols import n
from expansions.algebra.traversal import symbols_in
from expansions.codegen.operations import Language
from expansions.edgeworth.printing import Setting
from expansions.edgeworth.terms import Terms
from expansions.likelihood.arguments import with_values
from expansions.likelihood.derivation import EstimateDerivation, GivenModel
from expansions.likelihood.member import Member
from expansions.likelihood.module import estimate_source
from expansions.likelihood.page import estimate_setting
from expansions.likelihood.studentizing import Information, PlugIn, studentized
from expansions.statistics.confidence_limits import Estimates, limit_terms
from expansions.statistics.expansion import Expansion


class EstimateExpansion(Expansion):
    """What `Likelihood.expand` returns. A studentized one has the `information` named, at the estimates.

    >>> import expansions as ex
    >>> ex.Likelihood("exponential").expand("rate", order=3).given(rate=2).bias
    2/n + 2/n**2
    """

    _derivation: EstimateDerivation

    def __init__(
        self, derivation: EstimateDerivation, studentize: bool, progress: Progress, information: Information
    ) -> None:
        super().__init__(derivation, studentize, progress)
        self.information = information
        self.variables = (derivation.given.member.model.variable,)
        self.samples = (self.variables,)

    def given(self, table: Mapping[Any, Any] | None = None, /, **known: Any) -> EstimateExpansion:
        """The same expansion, at values of the parameters, or of any constants."""
        given = self._derivation.given
        constants = symbols_in(*given.statistics.functions) - {n}
        return self._at(with_values(given.member, table, known, constants))

    def _at(self, member: Member) -> EstimateExpansion:
        old = self._derivation.given.statistics
        given = GivenModel(member, old.functions, old.unknowns, old.written[0])
        return EstimateExpansion(
            EstimateDerivation(given, self.order), self.studentize, self._progress, self.information
        )

    @cached_property
    def limit_terms(self) -> Terms:
        """Withers' terms c_r, as for any `Expansion`. A confidence limit has them at the estimates."""
        if not self.studentize:
            raise ValueError("confidence limits need an estimated variance; expand with studentize=True")
        member = self._derivation.given.member
        general = self._at(Member(member.family, {}))._derivation if member.values else self._derivation
        pivot = studentized(general, self.information)
        general.check_moments(estimated=3)
        terms = limit_terms(pivot, cast(Estimates, PlugIn(general)), self._progress)
        if not member.values:
            return self._typeset("limit", map(self._express, terms))
        written = (member.family.ring(general.sample.errors.names.written_out(term)) for term in terms)
        return self._typeset("limit", (self._express(member.at(term)) for term in written))

    @cached_property
    def _pivot(self) -> Series[Form]:
        return studentized(self._derivation, self.information) if self.studentize else self._function.pivot

    def _module_source(self, language: Language) -> str:
        member = self._derivation.given.member.for_code()
        return estimate_source(self._at(member), member, language)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._derivation, self.studentize, silent, self.information)

    def _setting(self) -> Setting:
        return estimate_setting(super()._setting(), self._derivation, self.studentize and self.information)


def at_order(expansion: EstimateExpansion, order: int, studentize: bool) -> EstimateExpansion:
    """The expansion of the same estimate, with other options.

    >>> import expansions as ex
    >>> at_order(ex.Likelihood("exponential").expand("rate"), 4, studentize=False).bias
    rate/n + rate/n**2
    """
    derivation = cast(EstimateDerivation, expansion._derivation.at(order))
    return EstimateExpansion(derivation, studentize, expansion._progress, expansion.information)
