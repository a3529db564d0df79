"""Statistics as polynomials in the means of products, and the ways to write those means' true values."""

from collections.abc import Callable, Mapping
from typing import Any

import sympy as sp

from expansions.algebra.indices import Index, as_index, centred, collected, indexed
from expansions.algebra.recurrence import moments_from
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.symbols import n
from expansions.algebra.traversal import arguments_of, is_whole_power, symbols_in
from expansions.distributions.distribution import GivenMoments
from expansions.distributions.given_values import read_entries
from expansions.formulas.arithmetic import expanded_terms
from expansions.formulas.mean import E
from expansions.moments.sizes import bounded_dot, require_terms


def degree_in_means(expression: sp.Basic) -> int:
    """The expression's degree as a polynomial in means.

    >>> X = sp.Symbol("X")
    >>> degree_in_means(E(X**2) - E(X) ** 2)
    2
    """
    if not expression.has(E):
        return 0
    if isinstance(expression, E):
        return max(1, degree_in_means(expression.args[0]))
    if expression.is_Add or expression.is_Mul:
        degrees = [degree_in_means(part) for part in expression.args]
        return max(degrees) if expression.is_Add else sum(degrees)
    if is_whole_power(expression):
        return degree_in_means(expression.base) * int(expression.exp)
    raise ValueError(
        f"{expression} is not a polynomial in means; expand gives its cumulants as series in 1/n"
    )


class SampleMeans:
    """Multiplies out, so that E(X*(Y - E(Y))) is E(X*Y) - E(X)*E(Y), with a symbol for each mean.

    Unlike `read_statistics`, it allows constants, and takes any function of an observation as it stands.
    """

    def __init__(self, statistics: list[sp.Expr]) -> None:
        inside = symbols_in(*(mean for each in statistics for mean in each.atoms(E)))
        self.variables = sorted(inside - {n}, key=str)
        self.ring = Ring()
        self.means: dict[sp.Expr, sp.Dummy] = {}  # function of one observation -> its sample mean
        self._parameters: dict[sp.Expr, sp.Dummy] = {}
        self.numerators, self.denominators = zip(*map(self._fraction, statistics), strict=True)

    @property
    def meanings(self) -> dict[sp.Symbol, sp.Expr]:
        """What each of the ring's symbols for the distribution stands for."""
        return {symbol: meaning for meaning, symbol in self._parameters.items()}

    def moment(self, counts: Index) -> Polynomial:
        """The expectation of a product of the functions in `means`, each taken so many times."""
        product = sp.Mul(*(function**count for function, count in zip(self.means, counts, strict=True)))
        coefficient, function = product.as_coeff_Mul()
        return self._expectation(function) * coefficient

    def quotient(self, numerator: Polynomial, divisor: sp.Expr) -> sp.Expr:
        """A result, as the user is to see it."""
        return collected(numerator, self.meanings, divisor)

    def _expectation(self, function: sp.Expr) -> Polynomial:
        return self.ring(E(function) if function.is_number else self._parameter(E(function)))

    def _prepared(self, statistic: sp.Expr) -> sp.Expr:
        return statistic

    def _parameter(self, meaning: sp.Expr) -> sp.Dummy:
        return self._parameters.setdefault(meaning, sp.Dummy())

    def _fraction(self, statistic: sp.Expr) -> tuple[Polynomial, sp.Expr]:
        flat = self._prepared(statistic).replace(E, self._mean)  # innermost first
        if outside := sorted(flat.free_symbols.intersection(self.variables), key=str):
            raise ValueError(
                f"the variable {outside[0]} is outside any E; write E({outside[0]}) for its mean"
            )
        require_terms(expanded_terms(flat) // 1000)  # most of them merge
        numerator, denominator = sp.fraction(sp.together(flat))
        return self.ring(numerator), denominator

    def _mean(self, argument: sp.Expr) -> sp.Expr:
        require_terms(expanded_terms(argument) * 10)  # sympy is slower at this than FLINT
        terms = sp.Add.make_args(sp.expand(argument, log=False, power_exp=False, power_base=False))
        parts = (term.as_independent(*self.variables, as_Add=False) for term in terms)
        return sp.Add(*(c * (1 if f.is_number else self.means.setdefault(f, sp.Dummy())) for c, f in parts))


class KnownMeans(SampleMeans):
    """The means' true values are those of a distribution, or of a table of moments."""

    def __init__(self, statistics: list[sp.Expr], given: Mapping[Any, Any]) -> None:
        from expansions.distributions.random_variables import RandomVariables  # slow, for sympy.stats

        if not isinstance(given, Mapping):
            raise TypeError(
                f"given must be a dict such as {{'X': 'Normal(0, 1)'}}, not {type(given).__name__}"
            )
        super().__init__(statistics)
        known = read_entries(list(given.items()), tuple(self.variables), kept=())
        table = {arguments_of(key)[0]: value for key, value in known.items() if isinstance(key, E)}
        laws = {v: known[v] for v in self.variables if v in known}
        if others := [key for key in known if key not in laws and not isinstance(key, E)]:
            raise ValueError(
                f"{others[0]} is not a variable of the statistic, nor a mean; give X or E(X^2), say"
            )
        if missing := [v for v in self.variables if v not in laws and v not in symbols_in(*table)]:
            raise ValueError(f"no distribution is given for {missing[0]}; give one for every variable")
        for variable in (v for v in self.variables if v in table):
            GivenMoments([variable], table, Ring()).check_variances()
        self._distribution: GivenMoments = RandomVariables([], laws, table, self.ring)

    def quotient(self, numerator: Polynomial, divisor: sp.Expr) -> sp.Expr:
        distribution = self._distribution
        own = {
            i: self.ring(distribution.assumed(base) ** unit)
            for i, (base, unit) in numerator.generators.items()
        }
        return distribution.factored(numerator.mapped(own, self.ring) * distribution.assumed(1 / divisor))

    def _expectation(self, function: sp.Expr) -> Polynomial:
        return self.ring(self._distribution.expectation(function))


class _CentralMoments(SampleMeans):
    """Each variable is its true mean plus a deviation, whose powers have the central moments as means."""

    mean_letter = "m"

    def _prepared(self, statistic: sp.Expr) -> sp.Expr:
        units = {v: tuple(int(v == other) for other in self.variables) for v in self.variables}
        return statistic.xreplace(
            {v: v + self._parameter(indexed(self.mean_letter, units[v])) for v in units}
        )

    def _mean(self, argument: sp.Expr) -> sp.Expr:
        if not argument.is_polynomial(*self.variables):
            raise ValueError("this basis needs means of polynomials in the variables; use basis='means'")
        return super()._mean(argument)

    def _expectation(self, function: sp.Expr) -> Polynomial:
        powers = function.as_powers_dict()
        return self._central(as_index([int(powers[variable]) for variable in self.variables]))

    def _central(self, index: Index) -> Polynomial:
        return self._symbols("mu")(index)

    def _symbols(self, letter: str) -> Callable[[Index], Polynomial]:
        return centred(lambda index: self.ring(self._parameter(indexed(letter, index))), self.ring)


class _Cumulants(_CentralMoments):
    mean_letter = "k"

    def __init__(self, statistics: list[sp.Expr]) -> None:
        super().__init__(statistics)
        self._moment = moments_from(self._symbols("k"), bounded_dot(self.ring))

    def _central(self, index: Index) -> Polynomial:
        return self._moment(index)


BASES = {"means": SampleMeans, "central": _CentralMoments, "cumulants": _Cumulants}
