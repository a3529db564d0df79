"""Equations whose one root has a closed form in means, as those of a least-squares line have."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, fields
from itertools import combinations

import sympy

from expansions.algebra.logistic import expit, without_expit
from expansions.algebra.span import Span
from expansions.algebra.traversal import symbols_in
from expansions.algebra.zero import vanishes
from expansions.formulas.mean import E
from expansions.statistics.equations import Equations
from expansions.statistics.statistic import FunctionsOfMeans, read_statistics

Roots = dict[sympy.Symbol, sympy.Expr]

_INVERSES: dict[type, Callable[[sympy.Expr], sympy.Expr]] = {
    sympy.exp: sympy.log,
    sympy.log: sympy.exp,
    expit: lambda p: sympy.log(p / (1 - p)),
}


@dataclass(frozen=True)
class SolvedEquations(FunctionsOfMeans):
    """The statistics, with the `roots` of the `equations` in the place of their unknowns."""

    equations: Equations
    roots: Roots

    @property
    def solve(self) -> Mapping[sympy.Symbol, sympy.Expr]:
        return self.equations.solve

    def specified(
        self, constants: Mapping[sympy.Symbol, sympy.Expr], functions: Mapping[str, sympy.Lambda]
    ) -> FunctionsOfMeans:
        if (found := solved(self.equations.specified(constants, functions))) is None:
            raise ValueError("with these values, the equations do not determine their unknowns")
        return found


def solved(equations: Equations) -> SolvedEquations | None:
    """None, unless the unknowns can be found one or two at a time. More make a formula too long to read.

    >>> from expansions.statistics.equations import read_equations
    >>> solved(read_equations("r", solve={"r": "E(1/r - X)"})).expressions
    (1/E(X),)
    """
    span, unknowns = Span(equations.variables), equations.unknowns
    terms = {mean: span.terms(averaged) for mean, averaged in equations.means.items()}
    if symbols_in(*(term for each in terms.values() for term in each)).intersection(unknowns):
        return None
    names = {term: sympy.Dummy() if term != 1 else term for each in terms.values() for term in each}
    means = {m: sympy.Add(*(c.to_sympy() * names[t] for t, c in each.items())) for m, each in terms.items()}
    zeros = [zero.xreplace(means) for zero in equations.zeros]
    roots: Roots = {}
    while zeros:
        blocks = (block for size in (1, 2) for block in combinations(zeros, size))
        attempts = (
            (block, _solution(block, [u for u in unknowns if sympy.Tuple(*block).has(u)])) for block in blocks
        )
        block, new = next((attempt for attempt in attempts if attempt[1]), ((), {}))
        if not new:
            return None
        roots |= new
        zeros = [zero.xreplace(new) for zero in zeros if zero not in block]
    if len(roots) < len(unknowns):
        return None
    restored = {name: E(term) for term, name in names.items()}
    functions = (function.xreplace(means).xreplace(roots) for function in equations.functions)
    statistics = [without_expit(function.xreplace(restored)) for function in functions]
    present = symbols_in(*statistics)
    if not present.issuperset((*equations.variables, *equations.constants)):  # which .given is to know
        return None
    with suppress(ValueError):
        found = read_statistics(*statistics, constants=equations.constants, samples=equations.samples)
        values = {field.name: getattr(found, field.name) for field in fields(found)}
        values |= {"written": equations.written, "notes": equations.notes}
        roots = {unknown: without_expit(root.xreplace(restored)) for unknown, root in roots.items()}
        return SolvedEquations(**values, equations=equations, roots=roots)
    return None


def _solution(zeros: tuple[sympy.Expr, ...], unknowns: list[sympy.Symbol]) -> Roots:
    """Of equations whose numerators are linear in the unknowns; or of one, in a function with an inverse."""
    if len(zeros) != len(unknowns):
        return {}
    for function, inverse in _INVERSES.items() if len(zeros) == 1 else ():
        (unknown,), image = unknowns, sympy.Dummy()
        if not (zero := zeros[0].xreplace({function(unknown): image})).has(unknown):
            found = _solution((zero,), [image])
            return {unknown: inverse(found[image])} if found else {}
    numerators = sympy.Matrix([zero.as_numer_denom()[0] if len(zeros) == 1 else zero for zero in zeros])
    jacobian = numerators.jacobian(unknowns)
    if jacobian.has(*unknowns) or vanishes(determinant := jacobian.det(method="berkowitz")):
        return {}
    above = -jacobian.adjugate() * numerators.xreplace(dict.fromkeys(unknowns, sympy.S.Zero))
    return {unknown: top / determinant for unknown, top in zip(unknowns, above, strict=True)}
