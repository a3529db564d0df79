"""Random families on a few values, whose estimates' series are quick to find exactly."""

import random
from collections.abc import Sequence
from functools import cache
from itertools import product
from operator import mul
from typing import NamedTuple

import sympy
from sympy import Matrix
from sympy.stats import DiscreteUniform

from expansions.algebra.forms import Form
from expansions.algebra.series import Series
from expansions.algebra.taylor import taylor_series
from expansions.statistics.design import Design
from expansions.statistics.expansion import derivation_of, expand

_VALUES = 5  # that an observation takes, with equal chances where the parameters are 0
_SHARES = sympy.symbols(f"share:{_VALUES}")

Entry = tuple[str, tuple[int, ...]]  # a tensor's letter, as in `brackets.py`, and its indices


class SmallFamily(NamedTuple):
    """A family whose true parameters are 0, with orthogonal scores there; and a function of its parameters.

    >>> family = small_family(1, random.Random(0))
    >>> expected(family.at_fit(2 * family.log_likelihood, order=2)[2])
    1
    """

    parameters: tuple[sympy.Symbol, ...]
    log_likelihood: sympy.Expr  # over n, and less its value at 0
    function: sympy.Expr
    tensors: dict[Entry, Matrix]  # each entry's value at each value of the observation

    def mean(self, *entries: Entry) -> sympy.Expr:
        """The mean of a product."""
        products = (sympy.prod(self.tensors[entry][x] for entry in entries) for x in range(_VALUES))
        return sympy.Add(*products) / _VALUES

    def information(self, r: int) -> sympy.Expr:
        """An element of its diagonal."""
        return self.mean(("u", (r,)), ("u", (r,)))

    def at_fit(self, statistic: sympy.Expr, order: int, *, held: bool = False) -> Series[Form]:
        """A function of the estimates and of the data; if `held`, the fit keeps the `function` at 0.

        Each step of Fisher's scoring gives the estimates one more term. Two are enough for the bias, and
        also for the likelihood, since that is stationary at the estimates.
        """
        positions, zero = range(len(self.parameters)), _shares(2)[_SHARES[0]] * 0
        gradient = [self.mean(("g", (r,))) for r in positions]
        normal = [gradient[r] / self.information(r) for r in positions]
        shifts = [zero for _ in positions]
        for _ in range(2):
            at = _shares(2) | dict(zip(self.parameters, shifts, strict=True))
            scores = (taylor_series(self.log_likelihood.diff(t), at, Form.constant) for t in self.parameters)
            steps = [score / self.information(r) for r, score in enumerate(scores)]
            excess = sum(map(mul, steps, gradient), taylor_series(self.function, at, Form.constant))
            back = excess / sum(map(mul, normal, gradient)) if held else zero
            shifts = [shifts[r] + steps[r] - back * normal[r] for r in positions]
        at = {t: Series.of(shift.terms, order) for t, shift in zip(self.parameters, shifts, strict=True)}
        return taylor_series(statistic, _shares(order) | at, Form.constant)


def expected(*terms: Form) -> sympy.Expr:
    """The last coefficient in the mean of a series with these terms. Of one term, it is the normal limit."""
    return _design().errors.expectation(Series(terms))[len(terms) - 1].to_sympy()


def small_family(count: int, rng: random.Random) -> SmallFamily:
    """The chances are quadratic in so many parameters, with random coefficients."""
    parameters, ones = sympy.symbols(f"t:{count}"), sympy.ones(_VALUES, 1)

    def residual(values: Matrix, others: Sequence[Matrix]) -> Matrix:
        return values - sum((values.project(other) for other in others), 0 * ones)

    def drawn(others: Sequence[Matrix]) -> Matrix:
        return residual(Matrix(rng.sample(range(12), _VALUES)), [ones, *others])

    tensors: dict[Entry, Matrix] = {}
    scores: list[Matrix] = []
    for r in range(count):
        scores.append(drawn(scores))
        tensors |= {("u", (r,)): scores[r], ("g", (r,)): rng.randint(1, 9) * ones}
    for r, s in product(range(count), repeat=2):
        v, h = (tensors[name, (s, r)] for name in "vh") if s < r else (drawn([]), rng.randint(1, 9) * ones)
        tensors |= {("v", (r, s)): v, ("w", (r, s)): residual(v, scores), ("h", (r, s)): h}

    def series(names: str) -> Matrix:
        used = (entry for entry in tensors if entry[0] in names)
        terms = (tensors[name, at] * sympy.prod(parameters[r] for r in at) / len(at) for name, at in used)
        return sum(terms, 0 * ones)

    mean = series("uv").applyfunc(lambda change: sympy.log(1 + change)).dot(_SHARES)
    return SmallFamily(parameters, mean, series("gh")[0], tensors)


@cache
def _design() -> Design:
    return derivation_of(expand("E(X)").given(X=DiscreteUniform("X", range(_VALUES)))).sample


@cache
def _shares(order: int) -> dict[sympy.Symbol, Series[Form]]:
    """The sample's share of each value, which is the mean of a polynomial in X."""
    powers = Matrix(_VALUES, _VALUES, lambda k, x: x**k).inv()
    means = [_design().mean((k,), order) for k in range(_VALUES)]
    return {share: sum(map(mul, means, powers.row(x)), means[0] * 0) for x, share in enumerate(_SHARES)}
