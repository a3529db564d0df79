"""A family's moments where some of its parameters have values, or all, or none."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from functools import cache, cached_property
from itertools import combinations
from typing import Any

import sympy

from expansions.algebra.matrices import adjugate
from expansions.algebra.ring import Polynomial, Ring, evident_sign
from expansions.algebra.roots import factored, lowest_terms
from expansions.algebra.traversal import arguments_of, is_larger, symbols_in
from expansions.algebra.zero import vanishes
from expansions.distributions.distribution import GivenMoments
from expansions.distributions.parameters import Parameter
from expansions.likelihood.evaluation import Values, expectations_at
from expansions.likelihood.moments import Factors, ScoreMoments
from expansions.likelihood.point import NoValueError, Point
from expansions.likelihood.regularity import ACCURACY, mass_fault, singular, singularity
from expansions.likelihood.standing import Expectation, written_out

_SHORT = 30  # terms of a result that is not worth putting in lowest terms
_MOST_CANCELLED = 1e4  # a term of an exact sum, over the sum
_LONGEST_WRITTEN = 1_500  # nodes of a result whose standing expectations are written out
_LONGEST_IN_CODE = 24  # terms in the means of three derivatives: 12 for the Weibull, 64 for the Burr


class Member(GivenMoments):
    """The `family`'s moments, in a ring of their own, at these `values` of its signed symbols.

    With `explicit`, a short result shows each standing expectation as E(...), and otherwise as its symbol.

    >>> from expansions.likelihood.reading import read_model
    >>> family = ScoreMoments(read_model("poisson"))
    >>> Member(family, {family.parameters[0]: sympy.S(4)}).information
    [[1/4]]
    """

    def __init__(self, family: ScoreMoments, values: Values, explicit: bool = True) -> None:
        self._signs: dict[sympy.Expr, int] | None = None
        super().__init__((), {}, Ring(self._sign))
        self.family, self.model, self.values, self.explicit = family, family.model, values, explicit
        self.point = Point(family, values)
        self.of: Callable[[Factors], Polynomial] = cache(self._of)
        self._image, self._written = cache(self._image_of), cache(self._written_out)

    def __reduce__(self) -> tuple[Any, ...]:
        return Member, (self.family, self.values, self.explicit)

    @property
    def is_standing(self) -> bool:
        """Whether its results hold expectations."""
        return not (self.point.is_complete or self.family.has_closed_form)

    def for_code(self) -> "Member":
        """The same, for generated code. That uses quadrature where the closed forms would be very long."""
        family = self.family
        means = (family.moment((i,)) for i in range(len(family.quantities.up_to(3))))
        with suppress(ValueError):  # they need not exist
            if not self.point.is_complete and sum(map(len, means)) > _LONGEST_IN_CODE:
                family = ScoreMoments(self.model, family.members, family.trusted, uses_pivot=False)
        return Member(family, self.values, explicit=False)

    @cached_property
    def information(self) -> list[list[Polynomial]]:
        """The expected information in one observation."""
        positions = range(len(self.family.parameters))
        return [[-self.mean(self.family.coordinates(r, (s,))) for s in positions] for r in positions]

    def mean(self, combination: Mapping[int, Polynomial]) -> Polynomial:
        """The mean of a combination of the quantities and of 1."""
        terms = ((1, self.at(c), self.of((i,)) if i >= 0 else self.ring.one) for i, c in combination.items())
        return self.ring.dot(terms).reduced()

    def at(self, value: Polynomial) -> Polynomial:
        """An element of the family's ring, at the values."""
        try:
            return self._mapped(value)
        except NoValueError:
            raise ValueError(
                f"the general formula has no value at {self.point}; choose other values"
            ) from None

    def check(self) -> None:
        """Refuse values at which the model is no density, or has singular information."""
        family, model, numbers = self.family, self.model, self.point.numbers
        fault = self.point.is_complete and not family.trusted and mass_fault(model, numbers)
        if fault and expectations_at(model, (), numbers).rule.error < ACCURACY:
            raise ValueError(fault)
        if not family.has_closed_form and (fault := singularity(model, {**family.members[0], **numbers})):
            raise ValueError(fault)
        if family.has_closed_form and vanishes(factored(adjugate(self.information)[1])):
            raise ValueError(singular(list(map(str, family.parameters)), f" at {self.point}"))

    def shorten(self, value: Polynomial) -> Polynomial:
        may_cancel = len(value) > _SHORT and self.family.has_closed_form
        return min(value, lowest_terms(value), key=len) if may_cancel else value

    def factored(self, value: Polynomial) -> sympy.Expr:
        """In the user's own symbols; and in decimals, if it is not exact."""
        return self.shown(value.to_sympy() if self.point.error else factored(value))

    def shown(self, result: sympy.Expr, explicit: bool = True) -> sympy.Expr:
        """A result, as the user is to see it."""
        result = result.evalf(self.point.digits) if self.point.error else _without_cancellation(result)
        is_explicit = explicit and self.explicit and not is_larger(result, _LONGEST_WRITTEN)

        @cache
        def rewritten(node: sympy.Expr) -> sympy.Expr:  # xreplace would visit a shared part many times
            if isinstance(node, sympy.Symbol) and node in self.family.standing and is_explicit:
                return self._written(self.family.standing[node])
            return node.func(*map(rewritten, arguments_of(node))) if node.args else self.model.restored(node)

        return rewritten(result)

    def legend(self, weight: int) -> tuple[Parameter, ...]:
        """The standing expectations of products of at most this weight. A long result has their symbols."""
        moments = map(self.family.moment, self.family.products(weight) if self.is_standing else ())
        return tuple(self.named(set().union(*(moment.free_symbols for moment in moments))))

    def named(self, symbols: Collection[sympy.Symbol]) -> list[Parameter]:
        """The lines of the legend for these symbols."""
        present = sorted((len(k), k, s) for s, k in self.family.standing.items() if s in symbols)
        return [Expectation(symbol, "expectation", (self._written(k),), k) for _, k, symbol in present]

    def notes(self) -> list[str]:
        notes = [f"The moments exist only if {rest} > {low}." for rest, low in self.point.bounds.items()]
        if self.point.error:
            notes.append("Some expectations were found numerically, so the results are not exact.")
        elif self.is_standing and self.explicit:
            notes.append("The expectations are under the model; .given evaluates them.")
        return notes

    def notes_on_terms(self) -> list[str]:
        """The `notes`, and that on the cdf of counts."""
        return [*self._lattice_notes([self.model.variable.name] * self.model.discrete), *self.notes()]

    def _of(self, factors: Factors) -> Polynomial:
        try:
            return self._mapped(self.family.moment(factors))
        except NoValueError:
            if not self.point.is_complete:
                raise ValueError(
                    f"a closed form does not hold at {self.point}; give numbers for all the parameters"
                ) from None
            return self.ring(self.point.by_quadrature(factors))

    def _mapped(self, value: Polynomial) -> Polynomial:
        return value.mapped({index: self._image(index) for index in value.generators}, self.ring)

    def _image_of(self, index: int) -> Polynomial:
        base, unit = self.family.ring.generators[index]
        return self.ring(self.point.power(base, sympy.Rational(unit)))

    def _written_out(self, factors: Factors) -> sympy.Expr:
        return self.model.restored(
            self.model.uncentred(written_out(self.family, factors)).xreplace(self.values)
        )

    def _sign(self, value: sympy.Expr) -> int:
        if sign := evident_sign(value):
            return sign
        if self._signs is None:
            self._signs = {}  # factoring asks for signs too
            self._signs = self._definite_signs()
        return self._signs.get(value, 0) or -self._signs.get(-value, 0)

    def _definite_signs(self) -> dict[sympy.Expr, int]:
        """The information's principal minors are never 0, so each of their factors keeps one sign."""
        family, size = self.family, len(self.information)
        subsets = (rows for k in range(size) for rows in combinations(range(size), k + 1))
        minors = (adjugate([[self.information[r][s] for s in rows] for r in rows])[1] for rows in subsets)
        factors = {f.as_base_exp()[0] for minor in minors for f in sympy.Mul.make_args(factored(minor))}
        values = {**family.members[0], **self.point.numbers}
        at = {symbol: value.evalf(30) for symbol, value in values.items()}
        for symbol in symbols_in(*factors) & family.standing.keys():
            mean = expectations_at(self.model, family.quantities.functions, values)
            at[symbol] = sympy.Float(mean(family.standing[symbol])[0])
        return {factor: evident_sign(factor.xreplace(at).evalf()) for factor in factors}


def _without_cancellation(result: sympy.Expr) -> sympy.Expr:
    """sympy evaluates a formula that has symbols term by term, so a sum that cancels is put in decimals."""
    bases = (factor.as_base_exp()[0] for factor in sympy.Mul.make_args(result))
    sums = {base: base.evalf(30) for base in bases if base.is_Add and base.is_number}
    terms = ((term.evalf(), value) for base, value in sums.items() for term in arguments_of(base))
    cancels = any(abs(term) > _MOST_CANCELLED * abs(value) for term, value in terms)
    return result.xreplace(sums).evalf(30).evalf() if cancels else result
