"""The joint moments of a log density's derivatives, under the model itself, at any parameters.

Each comes from the first of three sources that gives it. Bartlett's identities follow from differentiating
a mean under the integral, and give every moment of an exponential family. A pivot gives closed forms for
most other families in use. What is left stands as a symbol, for quadrature.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, cached_property

import sympy

from expansions.algebra.logistic import with_expit, without_expit
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import lowest_terms
from expansions.algebra.span import tidied
from expansions.algebra.traversal import symbols_in
from expansions.distributions.marginal import UnknownMeanError
from expansions.formulas.mean import E
from expansions.likelihood.evaluation import Values, expectations_at, trial_values
from expansions.likelihood.model import Model
from expansions.likelihood.pivots import Pivot, Terms, find_pivot
from expansions.likelihood.regularity import ACCURACY, DIVERGENT
from expansions.statistics.equations import Equations
from expansions.statistics.root_series import Positions, Quantities

Factors = tuple[int, ...]
"""Positions among the quantities, in order. One stands for its mean, and several for a central moment."""


class _Centred(Quantities):
    """The variable stands for its distance from the `location`, if there is one. Formulas stay shorter."""

    def __init__(self, equations: Equations, location: sympy.Symbol | None) -> None:
        super().__init__(equations, {})
        self._location = location

    def _derivative(self, mean: sympy.Symbol, positions: Positions) -> sympy.Expr:
        if positions and self.equations.unknowns[positions[-1]] == self._location:
            return tidied(-self.derivative(mean, positions[:-1]).diff(*self.equations.variables))
        return super()._derivative(mean, positions)


class ScoreMoments:
    """The `quantities` are a basis for the derivatives. The first are the scores, but for a factor.

    A moment is a polynomial of `ring`. It may hold symbols of `standing`; and of `conditions`, each of which
    is 1 where its quantity is positive, and marks a term that exists only there. The model is a density at
    the `members`, and if not `trusted` its closed forms are checked there.

    >>> from expansions.likelihood.reading import read_model
    >>> poisson = ScoreMoments(read_model("poisson"))
    >>> poisson.quantities.up_to(3), poisson.moment((0, 0, 0))
    ([X/mean - 1], mean**(-2))
    """

    def __init__(
        self, model: Model, members: Sequence[Values] = (), trusted: bool = False, uses_pivot: bool = True
    ) -> None:
        self._uses_pivot = uses_pivot
        self.model, self.trusted, self.ring = model, trusted, Ring()
        self.members = members or trial_values(model)
        self.parameters = tuple(map(model.signed, model.parameters))
        self.equations = _score_equations(model)
        self.quantities = _Centred(self.equations, model.location)
        self.standing: dict[sympy.Symbol, Factors] = {}
        self.conditions: dict[sympy.Expr, sympy.Expr] = {}
        self.moment: Callable[[Factors], Polynomial] = cache(self._moment)
        self._slope, self._product = cache(self._slope_of_generator), cache(self._in_pivot)
        self._monomial, self._numerical = cache(self._mean_of_monomial), cache(self._at_member)

    def __reduce__(self) -> tuple[object, ...]:
        return ScoreMoments, (self.model, self.members, self.trusted, self._uses_pivot)

    @property
    def scores(self) -> list[sympy.Symbol]:
        """The symbol of each score's mean."""
        return list(self.equations.means)

    def coordinates(self, r: int, positions: Positions) -> dict[int, Polynomial]:
        """A derivative of the r-th score, as a combination of the quantities and of 1, which is at -1."""
        found = self.quantities.derivatives(len(positions)).get((self.scores[r], positions), {})
        functions = self.quantities.functions
        return {functions.index(q) if q != 1 else -1: self.ring(without_expit(c)) for q, c in found.items()}

    def mean(self, combination: dict[int, Polynomial]) -> Polynomial:
        """The mean of a combination of the quantities and of 1."""
        return self.ring.dot(
            (1, c, self.moment((i,)) if i >= 0 else self.ring.one) for i, c in combination.items()
        )

    @cached_property
    def information(self) -> list[list[Polynomial]]:
        """The expected information in one observation."""
        positions = range(len(self.parameters))
        return [[lowest_terms(-self.mean(self.coordinates(r, (s,)))) for s in positions] for r in positions]

    @cached_property
    def has_closed_form(self) -> bool:
        """Whether the information has one, as then do the other moments as a rule."""
        return all(self.is_closed(entry) for row in self.information for entry in row)

    def derivative(self, value: Polynomial, r: int) -> Polynomial:
        """The derivative of a function of the moments and the parameters, in the r-th parameter."""
        slopes = {index: self._slope(index, r) for index in value.generators}
        return self.ring.dot(
            (1, Polynomial(self.ring, value.raw.derivative(i)), c) for i, c in slopes.items()
        )

    def products(self, weight: int, first: int = 0) -> Iterator[Factors]:
        """The products of quantities whose weights add up to at most this."""
        for i in range(first, len(self.quantities.up_to(weight))):
            yield (i,)
            yield from ((i, *rest) for rest in self.products(weight - self.quantities.weights[i], i))

    def is_closed(self, value: Polynomial) -> bool:
        """Whether it holds no expectation that is left standing."""
        return value.free_symbols.isdisjoint(self.standing)

    def _moment(self, factors: Factors) -> Polynomial:
        if max(factors) < len(self.parameters):
            if len(factors) == 1:
                return self.ring.zero
            for r in set(factors):
                rest = _without(factors, r)
                if self.is_closed(lower := self._central(rest)):
                    return lowest_terms(
                        (self.derivative(lower, r) - self._change(rest, r)) * (1 / self._size(r))
                    )
        with suppress(UnknownMeanError):
            return self._from_pivot(factors)
        if all(self._numerical(factors, i)[1] > DIVERGENT for i in range(len(self.members))):
            raise self.missing(factors)
        symbol = sympy.Symbol("_".join(["E", *(str(i + 1) for i in factors)]), real=True)
        self.standing[symbol] = factors
        return self.ring(symbol)

    def missing(self, factors: Factors, where: str = "") -> ValueError:
        """The refusal of a moment that does not exist."""
        product = self.model.uncentred(
            sympy.Mul(*(without_expit(self.quantities.functions[i]) for i in factors))
        )
        return ValueError(
            f"the score and its derivatives do not have the moments needed{where}: the integral for "
            f"E({product!s:.150}) does not converge; lower the order, or take a parameter as known"
        )

    def _central(self, factors: Sequence[int]) -> Polynomial:
        return self.moment(tuple(sorted(factors))) if factors[1:] else self.ring(int(not factors))

    def _size(self, r: int) -> sympy.Expr:
        """The r-th score, over the r-th quantity."""
        return self.coordinates(r, ())[r].to_sympy()

    def _change(self, factors: Factors, r: int) -> Polynomial:
        """E(dP), for a product P of deviations and a derivative d. Then d E(P) = E(dP) + E(P score)."""
        total = self.ring.zero
        for j in set(factors):
            others, slope = _without(factors, j), self._slope_of_quantity(j, r)
            terms = ((1, c, self._central((*others, i))) for i, c in slope.items() if i >= 0)
            total += self.ring.dot(terms) * factors.count(j)
            if lower := self._central(others):
                total += (self.mean(slope) - self.derivative(self.moment((j,)), r)) * lower * factors.count(j)
        return total

    def _slope_of_quantity(self, j: int, r: int) -> dict[int, Polynomial]:
        """A quantity is a derivative over some factor, so its own derivative is known from the next one."""
        level = self.quantities.derivatives(self.quantities.weights[j] - 1)
        function = self.quantities.functions[j]
        (mean, positions), found = next(item for item in level.items() if function in item[1])
        size = without_expit(found[function])
        slope = self.coordinates(self.scores.index(mean), tuple(sorted((*positions, r))))
        slope[j] = slope.get(j, self.ring.zero) - size.diff(self.parameters[r])
        return {i: c * (1 / size) for i, c in slope.items()}

    def _slope_of_generator(self, index: int, r: int) -> Polynomial:
        base, unit = self.ring.generators[index]
        generator = base ** sympy.Rational(unit)
        total = self.ring(generator.diff(self.parameters[r]))
        for symbol in symbols_in(generator) & self.standing.keys():
            factors = self.standing[symbol]
            own = (
                self._change(factors, r) if factors[1:] else self.mean(self._slope_of_quantity(factors[0], r))
            )
            total += (own + self._central((*factors, r)) * self._size(r)) * generator.diff(symbol)
        return total

    @cached_property
    def _pivot(self) -> Pivot | None:
        return find_pivot(self.model, self.members[0], self.ring) if self._uses_pivot else None

    def _from_pivot(self, factors: Factors) -> Polynomial:
        terms = self._product(factors, centred=len(factors) > 1)
        value = lowest_terms(self.ring.dot((1, c, self._monomial(monomial)) for monomial, c in terms.items()))
        # Higher moments are products of the same terms, and so need no check of their own.
        if len(factors) <= 2 and not self.trusted:
            at = {s: v.evalf(30) for s, v in self.members[0].items()} | dict.fromkeys(self.conditions, 1)
            found, error = self._numerical(factors, 0)
            gap = abs(value.to_sympy().xreplace(at).evalf() - found)
            if error < ACCURACY and not (gap.is_finite and gap < 100 * ACCURACY * (abs(found) + 1)):
                raise UnknownMeanError
        return value

    def _in_pivot(self, factors: Factors, centred: bool) -> Terms:
        if self._pivot is None:
            raise UnknownMeanError
        if len(factors) == 1:
            if not centred:
                return self._pivot.terms(without_expit(self.quantities.functions[factors[0]]))
            terms, one = self._product(factors, centred=False), sympy.S.One
            return terms | {one: terms.get(one, self.ring.zero) - self.moment(factors)}
        found: Terms = {}
        for left, a in self._product(factors[:-1], centred=True).items():
            for right, b in self._product(factors[-1:], centred=True).items():
                found[left * right] = a * b + found.get(left * right, 0)
        return {monomial: c for monomial, c in found.items() if c}

    def _mean_of_monomial(self, monomial: sympy.Expr) -> Polynomial:
        marks = []

        def require(positive: sympy.Expr) -> None:
            if positive.is_positive is False:  # another term may cancel this one; quadrature will tell
                raise UnknownMeanError
            if not positive.is_positive:
                marks.append(mark := sympy.Symbol(f"[{positive} > 0]", positive=True))
                self.conditions[mark] = positive

        assert self._pivot is not None
        value, mark = self._pivot.mean(monomial, require), sympy.Mul(*marks)
        return value * mark if value else self.ring(mark * (mark - 1))  # 0 by symmetry, where it exists

    def _at_member(self, factors: Factors, member: int) -> tuple[float, float]:
        return expectations_at(self.model, self.quantities.functions, self.members[member])(factors)


def _score_equations(model: Model) -> Equations:
    """They are not read as a user's are, since the symbols must keep their signs."""
    variable, parameters = model.signed(model.variable), tuple(map(model.signed, model.parameters))
    means: dict[sympy.Symbol, sympy.Expr] = {
        sympy.Dummy("mean"): with_expit(model.centred(model.expanded.diff(p))) for p in parameters
    }
    return Equations(
        expressions=parameters,
        solve=dict(zip(parameters, map(E, means.values()), strict=True)),
        variables=(variable,),
        constants=(),
        samples=((variable,),),
        unknowns=parameters,
        functions=parameters,
        zeros=tuple(means),
        means=means,
        written=(),
        notes=(),
    )


def _without(factors: Factors, i: int) -> Factors:
    place = factors.index(i)
    return factors[:place] + factors[place + 1 :]
