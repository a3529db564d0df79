"""The roots of estimating equations, as series in the errors of some means.

At the root theta + d, the mean of a function h is sum d**k mean(h_k)/k!, where h_k is a derivative at theta.
So the `Quantities` that are averaged are those derivatives, and each step of d <- d - J**-1 equations(d),
with the true Jacobian J, gives one more term of d.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import combinations_with_replacement

import sympy

from expansions.algebra.budget import check_steps
from expansions.algebra.forms import Form
from expansions.algebra.indices import factorials_of
from expansions.algebra.logistic import without_expit
from expansions.algebra.matrices import adjugate
from expansions.algebra.ring import Polynomial
from expansions.algebra.roots import factored
from expansions.algebra.series import Series
from expansions.algebra.span import Span, tidied
from expansions.algebra.taylor import taylor_series
from expansions.algebra.traversal import in_real_symbols
from expansions.algebra.zero import vanishes
from expansions.statistics.design import Design
from expansions.statistics.equations import Equations
from expansions.statistics.sample_size import statistic_series
from expansions.statistics.statistic import sample_of

Arguments = dict[sympy.Symbol, Series[Form]]
Positions = tuple[int, ...]  # in order: of the unknowns in which a derivative is taken, or of factors


class Quantities:
    """A basis for the derivatives of all that is averaged, at the `values` of the unknowns and constants.

    One that first enters as a derivative of order k has the weight k + 1. The expectations that an expansion
    needs are those of the products whose weights add up to at most its order + 2.

    >>> from expansions.statistics.equations import read_equations
    >>> quantities = Quantities(read_equations("r", solve={"r": "E(exp(r*X)) = 2"}), {})
    >>> quantities.up_to(2), quantities.weights
    ([exp(X*r) - 2, X*exp(X*r)], [1, 2])
    """

    def __init__(self, equations: Equations, values: Mapping[sympy.Symbol, sympy.Expr]) -> None:
        self.equations, self.values = equations, values
        self.functions: list[sympy.Expr] = []
        self.weights: list[int] = []
        self.sample_of: list[int] = []
        self.derivative: Callable[[sympy.Symbol, Positions], sympy.Expr] = cache(self._derivative)
        self._span = Span(equations.variables)
        self._levels: list[dict[tuple[sympy.Symbol, Positions], dict[sympy.Expr, sympy.Expr]]] = []

    def up_to(self, weight: int) -> list[sympy.Expr]:
        """The quantities of at most this weight, which come first."""
        while (order := len(self._levels)) < weight:
            every = combinations_with_replacement(range(len(self.equations.unknowns)), order)
            keys = [(mean, positions) for positions in every for mean in self.equations.means]
            check_steps(200 * len(keys) * order)
            self._levels.append({key: self._coordinates(*key) for key in keys if self.derivative(*key) != 0})
            for function in self._span.basis[len(self.functions) + 1 :]:
                self.functions.append(function)
                self.weights.append(order + 1)
                self.sample_of.append(sample_of(function, self.equations.samples))
        return self.functions[: sum(each <= weight for each in self.weights)]

    def derivatives(self, order: int) -> dict[tuple[sympy.Symbol, Positions], dict[sympy.Expr, sympy.Expr]]:
        """Each derivative of this order, as a combination of 1 and the quantities."""
        self.up_to(order + 1)
        return self._levels[order]

    def products(self, weight: int, first: int = 0, sample: int | None = None) -> Iterator[Positions]:
        """The positions of the factors of each product, within a sample, whose weights add up to this."""
        for i in range(first, len(self.up_to(weight))):
            if sample in (None, self.sample_of[i]):
                left = weight - self.weights[i]
                rests = self.products(left, i, self.sample_of[i]) if left else [()]
                yield from ((i, *rest) for rest in rests)

    def product(self, positions: Positions) -> sympy.Expr:
        """The product of the quantities at these positions."""
        return sympy.Mul(*(self.functions[i] for i in positions))

    def coordinates(self, function: sympy.Expr) -> dict[sympy.Expr, sympy.Expr]:
        """A function as a combination of 1 and the quantities."""
        factor, varying = function.as_independent(*self.equations.variables, as_Add=False)
        return {member: factor * c for member, c in self._span.coordinates(varying).items()}

    def _derivative(self, mean: sympy.Symbol, positions: Positions) -> sympy.Expr:
        if not positions:
            return self.equations.means[mean]
        lower, restored = in_real_symbols(self.derivative(mean, positions[:-1]))
        unknown = self.equations.unknowns[positions[-1]]
        real = next((new for new, symbol in restored.items() if symbol == unknown), unknown)
        return tidied(lower.diff(real)).xreplace(restored)

    def _coordinates(self, mean: sympy.Symbol, positions: Positions) -> dict[sympy.Expr, sympy.Expr]:
        function = self.derivative(mean, positions).xreplace(self.values)
        if function.has(sympy.nan, sympy.zoo):
            raise ValueError(f"{self.equations.means[mean]} is not smooth at the true root")
        return self.coordinates(function)


class RootSeries:
    """Each root and each statistic as a series. The design's quantities are the first of the `quantities`.

    With `abbreviate`, the elements of the Jacobian's inverse get names in the design's errors.

    >>> from expansions.statistics.expansion import derivation_of, expand
    >>> root = derivation_of(expand("m", solve={"m": "E(atan(X - m))"}, order=0)).estimator
    >>> root.design.errors.variance(root.shifts(1)[0][1])
    nu1/nu2**2
    """

    def __init__(self, quantities: Quantities, design: Design, abbreviate: bool) -> None:
        self.quantities, self.equations, self.design = quantities, quantities.equations, design
        self._zero, self._abbreviate = Form(design.ring), abbreviate
        self._mean = cache(self._mean_of_derivative)
        self._shifts = [[self._zero] for _ in self.equations.unknowns]

    def shifts(self, order: int) -> list[Series[Form]]:
        """Each root less the true one."""
        for r in range(len(self._shifts[0]), order + 1):
            residuals = self._residuals([Series.of(shift, r) for shift in self._shifts])
            for shift, row in zip(self._shifts, self._inverse_jacobian, strict=True):
                step = sum((e * c for e, c in zip(residuals, row, strict=True)), self._zero)
                shift.append(step.map(lambda c: self.design.errors.shorten(-c)))
        return [Series.of(shift, order) for shift in self._shifts]

    def taylor(self, order: int) -> list[Series[Form]]:
        """Each statistic as a series in the design's errors."""
        arguments = cache(lambda order: self.arguments(self.shifts(order), self.equations.functions))
        functions = map(self._valued, self.equations.functions)
        return [statistic_series(function, arguments, self.design.ring, order) for function in functions]

    def arguments(self, shifts: Sequence[Series[Form]], users: Sequence[sympy.Expr]) -> Arguments:
        """The unknowns at the true root plus these shifts; and the means there that the `users` hold."""
        order, values = shifts[0].order, self.quantities.values
        found = {
            u: shift + values.get(u, u) for u, shift in zip(self.equations.unknowns, shifts, strict=True)
        }
        used = [mean for mean in self.equations.means if any(user.has(mean) for user in users)]
        found |= dict.fromkeys(used, shifts[0] * 0)

        @cache
        def power(positions: Positions) -> Series[Form]:
            return power(positions[:-1]) * shifts[positions[-1]] if positions else shifts[0] ** 0

        for k in range(order + 1):
            for mean, positions in self.quantities.derivatives(k):
                if mean in used:
                    found[mean] += power(positions) * Series.of(self._mean(mean, positions).terms, order)
        return found

    def _mean_of_derivative(self, mean: sympy.Symbol, positions: Positions) -> Series[Form]:
        """The sample mean of a derivative at the true root, over its factorials."""
        size, functions = len(self.design.monomials[0]), self.quantities.functions
        total = Series.of([self._zero], 1)
        for member, c in self.quantities.derivatives(len(positions))[mean, positions].items():
            powers = tuple(int(function == member) for function in functions[:size])
            total += self.design.mean(powers, 1) * without_expit(c)
        return total / factorials_of(positions)

    def _residuals(self, shifts: Sequence[Series[Form]]) -> list[Form]:
        """The last term of each equation's series."""
        zeros = self.equations.zeros
        arguments = self.arguments(shifts, zeros)
        return [taylor_series(self._valued(zero), arguments, Form.constant).terms[-1] for zero in zeros]

    def _valued(self, function: sympy.Expr) -> sympy.Expr:
        values = self.quantities.values
        return without_expit(function).xreplace(
            {c: values[c] for c in values if c not in self.equations.unknowns}
        )

    @cached_property
    def _inverse_jacobian(self) -> list[list[Polynomial]]:
        unknowns, errors = self.equations.unknowns, self.design.errors
        steps = ([Series([self._zero, self._zero + int(u == v)]) for u in unknowns] for v in unknowns)
        columns = [[residual.constant() for residual in self._residuals(step)] for step in steps]
        cofactors, determinant = adjugate(list(zip(*columns, strict=True)))
        if vanishes(factors := factored(determinant)):
            raise ValueError(
                f"the equations do not determine {', '.join(map(str, unknowns))}: their Jacobian is singular "
                "at the true root, as it is with collinear regressors or with one equation repeated"
            )
        reciprocal = self.design.ring(1 / factors)
        name = errors.names.name if self._abbreviate else errors.shorten
        return [[name(cofactor) * reciprocal for cofactor in row] for row in cofactors]
