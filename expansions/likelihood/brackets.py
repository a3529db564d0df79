"""The first bias, and the mean of the likelihood ratio, of every family at once.

Take parameters in which the information is the identity. Let u be the density's gradient over the density, v
the same of its Hessian, and w what is left of v after regression on u. Let g and h be the gradient and the
Hessian of a function of the parameters. Each term is then one linear combination of a few means of products
of these, whatever the family. So its coefficients can be read off more families than there are coefficients:
that these equations have a solution checks the premise.
"""

import random
from collections.abc import Callable, Sequence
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

# "ur us wrs" is the mean of u_r u_s w_rs, summed over r and s. A comma stands between two means.
BIAS_BRACKETS = {"trace": "hrr", "curvature": "gr ur vss", "skewness": "gr ur us us"}
RATIO_BRACKETS = {
    "dimension": "ur ur",
    "square_dimension": "ur ur, us us",
    "kurtosis": "ur ur us us",
    "square_trace": "ur ur ut, us us ut",
    "square_skewness": "ur us ut, ur us ut",
    "mixed_trace": "wrr us us",
    "mixed_curvature": "wrs ur us",
    "square_mean_curvature": "wrr wss",
    "square_curvature": "wrs wrs",
}
_VALUES = 5  # that an observation takes, with equal chances where the parameters are 0
_SHARES = sympy.symbols(f"share:{_VALUES}")
_SPARE = 2  # families


class _Example(NamedTuple):
    """A family, at parameters 0, and a function of them. `tensors` has each entry's value at each X."""

    parameters: tuple[sympy.Symbol, ...]
    log_likelihood: sympy.Expr  # over n, and less its value at 0
    function: sympy.Expr
    tensors: dict[tuple[str, tuple[int, ...]], Matrix]

    def mean_at_fit(self, statistic: sympy.Expr, order: int) -> sympy.Expr:
        """The coefficient of n**(-order/2) in the mean of a function of the estimates and the shares.

        Each step of Fisher's scoring gives the estimates one more term. Two are enough for the bias, and
        also for the likelihood, since that is stationary at the estimates.
        """
        shifts = dict.fromkeys(self.parameters, _shares(2)[_SHARES[0]] * 0)
        for _ in range(2):
            scores = (
                taylor_series(self.log_likelihood.diff(t), _shares(2) | shifts, Form.constant) for t in shifts
            )
            steps = (score / self._mean([("u", (r,))] * 2) for r, score in enumerate(scores))
            shifts = {t: shift + step for (t, shift), step in zip(shifts.items(), steps, strict=True)}
        arguments = _shares(order) | {t: Series.of(shift.terms, order) for t, shift in shifts.items()}
        return (
            _design().errors.expectation(taylor_series(statistic, arguments, Form.constant))[order].to_sympy()
        )

    def bracket(self, text: str) -> sympy.Expr:
        """The scores are orthogonal, and so need only be divided by their norms."""
        letters = sorted({letter for factor in text.replace(",", "").split() for letter in factor[1:]})
        total = sympy.S.Zero
        for indices in product(range(len(self.parameters)), repeat=len(letters)):
            at = dict(zip(letters, indices, strict=True))
            means = (
                self._mean([(f[0], tuple(map(at.__getitem__, f[1:]))) for f in mean.split()])
                for mean in text.split(",")
            )
            total += sympy.prod(means) / sympy.prod(self._mean([("u", (r,))] * 2) for r in indices)
        return total

    def _mean(self, entries: Sequence[tuple[str, tuple[int, ...]]]) -> sympy.Expr:
        return (
            sympy.Add(*(sympy.prod(self.tensors[entry][x] for entry in entries) for x in range(_VALUES)))
            / _VALUES
        )


def first_bias() -> sympy.Expr:
    """n times the bias of a function of the estimates.

    >>> first_bias()
    -curvature/2 + trace/2
    """
    return _read_off(BIAS_BRACKETS, lambda each: each.mean_at_fit(each.function, 2))


def ratio_mean() -> sympy.Expr:
    """n times the excess of E(W) over the number of parameters, where all of them are tested."""
    return _read_off(RATIO_BRACKETS, lambda each: each.mean_at_fit(2 * each.log_likelihood, 4))


def _read_off(brackets: dict[str, str], term: Callable[[_Example], sympy.Expr]) -> sympy.Expr:
    rng = random.Random(0)
    examples = [_example(1 + i % 2, rng) for i in range(len(brackets) + _SPARE)]
    values = Matrix([list(map(example.bracket, brackets.values())) for example in examples])
    coefficients, undetermined = values.gauss_jordan_solve(Matrix(list(map(term, examples))))
    if undetermined:
        raise ArithmeticError("the examples do not determine the coefficients of the brackets")
    return coefficients.dot(sympy.symbols(list(brackets), real=True))


def _example(count: int, rng: random.Random) -> _Example:
    """The chances are quadratic in the parameters, with random coefficients."""
    parameters, ones = sympy.symbols(f"t:{count}"), sympy.ones(_VALUES, 1)

    def residual(values: Matrix, others: Sequence[Matrix]) -> Matrix:
        return values - sum((values.project(other) for other in others), 0 * ones)

    def drawn(others: Sequence[Matrix]) -> Matrix:
        return residual(Matrix(rng.sample(range(12), _VALUES)), [ones, *others])

    tensors, scores = {}, list[Matrix]()
    for r in range(count):
        scores.append(drawn(scores))
        tensors |= {("u", (r,)): scores[r], ("g", (r,)): rng.randint(1, 9) * ones}
    for r, s in product(range(count), repeat=2):
        v, h = (tensors[name, (s, r)] for name in "vh") if s < r else (drawn([]), rng.randint(1, 9) * ones)
        tensors |= {("v", (r, s)): v, ("w", (r, s)): residual(v, scores), ("h", (r, s)): h}

    def series(names: str) -> Matrix:
        terms = (
            values * sympy.prod(parameters[r] for r in at) / len(at)
            for (name, at), values in tensors.items()
            if name in names
        )
        return sum(terms, 0 * ones)

    mean = sum(share * sympy.log(1 + change) for share, change in zip(_SHARES, series("uv"), strict=True))
    return _Example(parameters, mean, series("gh")[0], tensors)


@cache
def _design() -> Design:
    return derivation_of(expand("E(X)").given(X=DiscreteUniform("X", range(_VALUES)))).sample


@cache
def _shares(order: int) -> dict[sympy.Symbol, Series[Form]]:
    """The sample's share of each value, which is the mean of a polynomial in X."""
    powers = Matrix(_VALUES, _VALUES, lambda k, x: x**k).inv()
    means = [_design().mean((k,), order) for k in range(_VALUES)]
    return {share: sum(map(mul, means, powers.row(x)), means[0] * 0) for x, share in enumerate(_SHARES)}
