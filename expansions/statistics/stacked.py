"""Estimating equations in the one form that the numeric solvers take: each is a sum of the samples' means.

A mean that enters in any other way, or that the statistic holds, is stacked on as one more unknown.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice, permutations, product
from math import prod
from typing import Any

import sympy

from expansions.algebra.logistic import expit
from expansions.algebra.ring import Ring
from expansions.algebra.roots import factored
from expansions.algebra.traversal import in_real_symbols, is_larger, symbols_in
from expansions.distributions.parameters import fraction_symbol
from expansions.statistics.equations import Equations
from expansions.statistics.statistic import sample_of

_MOST_STARTS = 64
_LARGEST = 2_000  # nodes of a derivative whose sign is looked for

# Each function's range, as a function of a positive number.
_RANGES = {
    expit: lambda q: 1 / (1 + q),
    sympy.tanh: lambda q: (q - 1) / (q + 1),
    sympy.exp: lambda q: q,
    sympy.cosh: lambda q: 1 + q,
}


class Stacked:
    """`terms` has, for each sample, its part of each equation. The user's `own` unknowns come first.

    The equation of each later unknown is a mean less that unknown, and holds none that is later still.

    >>> from expansions.statistics.equations import read_equations
    >>> stacked = Stacked(read_equations("E((X - m)^2)", solve={"m": "E(tanh(X - m))"}))
    >>> stacked.unknowns, stacked.terms, stacked.is_unique
    ((m, mean1), [[tanh(X - m), -mean1 + (X - m)**2]], True)
    """

    def __init__(self, equations: Equations, with_statistic: bool = True) -> None:
        self.equations, self.own = equations, tuple(equations.solve)
        means, count = equations.means, len(equations.samples)
        self.fractions = [fraction_symbol(i + 1) for i in range(count if count > 1 else 0)]
        holders = [zero for zero in equations.zeros if not equations.is_linear(zero)]
        holders += equations.functions[:1] if with_statistic else ()
        taken = set(map(str, (*equations.unknowns, *equations.variables, *equations.constants)))
        free = (sympy.Symbol(name) for k in range(1, 10**4) if (name := f"mean{k}") not in taken)
        added = {mean: next(free) for mean in means if any(holder.has(mean) for holder in holders)}
        self.unknowns = (*equations.unknowns, *added.values())
        self.statistic = equations.functions[0].xreplace(added)
        zeros = [zero if equations.is_linear(zero) else zero.xreplace(added) for zero in equations.zeros]
        self.terms: list[list[sympy.Expr]] = [[] for _ in range(count)]
        for zero in (*zeros, *(mean - unknown for mean, unknown in added.items())):
            parts = [zero.xreplace(dict.fromkeys(means, sympy.S.Zero)), *[sympy.S.Zero] * (count - 1)]
            for mean, averaged in means.items():
                parts[sample_of(averaged, equations.samples)] += zero.diff(mean) * averaged
            for terms, part in zip(self.terms, parts, strict=True):
                terms.append(part)

    @cached_property
    def totals(self) -> list[sympy.Expr]:
        """Each equation's terms, added over the samples."""
        return [sympy.Add(*parts) for parts in zip(*self.terms, strict=True)]

    def direction(self, order: int) -> list[sympy.Symbol]:
        """The symbols for the direction of a first, second or third derivative."""
        return [sympy.Symbol(f"{unknown}__{'uvw'[order - 1]}", real=True) for unknown in self.unknowns]

    def derivative(self, function: sympy.Expr, order: int) -> sympy.Expr:
        """Along one `direction` after another. Unlike partial derivatives, these keep u + v X together.

        So a covariate's offset, which a solver's directions undo, cancels before it is raised to a power.
        """
        t, (function, restored) = sympy.Dummy(real=True), in_real_symbols(function)
        real = {symbol: dummy for dummy, symbol in restored.items()}
        for k in range(1, order + 1):
            steps = zip((real.get(u, u) for u in self.unknowns), self.direction(k), strict=True)
            moved = {unknown: unknown + t * step for unknown, step in steps}
            function = function.xreplace(moved).diff(t).xreplace({t: sympy.S.Zero})
        return function.xreplace(restored)

    @property
    def is_linear(self) -> bool:
        """Whether the user's equations are linear in the user's unknowns, as those of least squares are."""
        own = sympy.Tuple(*(term for terms in self.terms for term in terms[: len(self.own)]))
        return not any(term.diff(unknown).has(*self.own) for term in own for unknown in self.own)

    @property
    def is_unique(self) -> bool:
        """Whether there cannot be several regular roots: the equations are linear, or monotone."""
        size, later, totals = len(self.own), self.unknowns[len(self.own) :], self.totals
        moving = set(self.own)
        for unknown, total in zip(later, totals[size:], strict=True):
            moving |= {unknown} if total.has(*moving) else set()
        if symbols_in(*totals[:size]) & moving.difference(self.own):
            return False
        steps = self.direction(1)
        fixed = dict.fromkeys(steps[size:], sympy.S.Zero)
        slopes = [self.derivative(total, 1).xreplace(fixed) for total in totals[:size]]
        form = sympy.Add(*(step * slope for step, slope in zip(steps, slopes, strict=False)))
        return not symbols_in(*slopes) & moving or sign_of(form) != 0

    @property
    def advice(self) -> dict[str, Any]:
        """What a solver is told beside the equations.

        An unknown that has a pole at 0, as a shape or a scale has, is taken to be "positive" if it can be.
        """
        divisors = {p.base for p in sympy.Tuple(*self.terms).atoms(sympy.Pow) if p.exp.is_negative}
        return {
            "unknowns": tuple(map(str, self.unknowns)),
            "starts": self.starts,
            "is_unique": self.is_unique,
            "positive": tuple(int(unknown in divisors) for unknown in self.unknowns),
        }

    @property
    def starts(self) -> tuple[tuple[int, ...], ...]:
        """Where to start the user's unknowns: at positions in (0, 1, -1, then each median and spread).

        The variables are taken in the order of the samples.
        """
        return tuple(islice(dict.fromkeys(self._starts(len(self.own))), _MOST_STARTS))

    def _starts(self, size: int) -> Iterator[tuple[int, ...]]:
        medians = range(3, 3 + 2 * len(self.equations.variables), 2)
        yield from ((base,) * size for base in (0, 1, 2))
        for chosen in (*([m] for m in medians), *([m, m + 1] for m in medians), *([m + 1] for m in medians)):
            for places, base in product(permutations(range(size), len(chosen)), (0, 1)):
                yield tuple(chosen[places.index(i)] if i in places else base for i in range(size))


def sign_of(form: sympy.Expr) -> int:
    """1 for a function that is never negative, -1 for one that is never positive, and 0 if neither is seen.

    It is factored, once each function of a known range has been written in a positive number.

    >>> u = sympy.Symbol("u")
    >>> sign_of(sympy.tanh(u) ** 2 - 1), sign_of(sympy.tanh(u))
    (-1, 0)
    """
    if is_larger(form, _LARGEST):
        return 0
    calls: Sequence[sympy.Expr] = list(form.atoms(*_RANGES))
    form = form.xreplace({call: _RANGES[call.func](sympy.Dummy(positive=True)) for call in calls})
    form = in_real_symbols(form)[0]
    # Multiplied out, 1 + (X - m)**2 would not be seen to be positive; so let X - m take the place of X.
    for inner in sympy.ordered({p.base for p in form.atoms(sympy.Pow) if p.exp == 2 and p.base.is_Add}):
        for symbol in [s for s in sympy.ordered(symbols_in(inner)) if inner.diff(s).is_Rational][:1]:
            form = form.xreplace({symbol: symbol + (symbol - inner) / inner.diff(symbol)})
    factors = sympy.Mul.make_args(factored(Ring()(form)))
    return prod(1 if factor.is_nonnegative else -1 if factor.is_nonpositive else 0 for factor in factors)
