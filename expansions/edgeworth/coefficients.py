"""Hall's names for the coefficients of T's cumulants, so that each long one is printed once.

The r-th cumulant is n**(1 - r/2) (k_r1 + k_r2/n + ...), as in Hall (1992), section 2.3.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import sympy

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.series import Series
from expansions.edgeworth.grouping import has_nested_sum

_NAME = re.compile(r".\d+_?\d")
_LONGEST_UNNAMED = 6  # terms of a coefficient of the first two orders; the studentized mean's have 3 at most


@dataclass(frozen=True)
class NamedCumulants:
    """T's cumulants in the names, and what each name stands for.

    >>> ring, a = Ring(), sympy.Symbol("a")
    >>> kappas = [Series(map(ring, kappa)) for kappa in [(0, 0), (1, 0), (0, 1 / sympy.sqrt(a + 2))]]
    >>> named_cumulants(kappas, Polynomial.to_sympy).definitions
    {k31: 1/sqrt(a + 2)}
    """

    cumulants: list[Series[Polynomial]]
    definitions: dict[sympy.Symbol, Polynomial]
    letter: str


def named_cumulants(
    cumulants: Sequence[Series[Polynomial]], express: Callable[[Polynomial], sympy.Expr]
) -> NamedCumulants | None:
    """Name every coefficient that is not a rational number; or none, if the terms are short without names."""
    places = [(m, r) for m in range(1, cumulants[0].order + 1) for r in range(1, len(cumulants) + 1)]
    values = {(m, r): value for m, r in places if (value := cumulants[r - 1][m])}
    if any((m - r) % 2 or m < r - 2 for m, r in values):  # which has no place in Hall's scheme
        return None
    leading = [value for (m, _), value in values.items() if m <= 2] or list(values.values())[:1]
    if not any(_is_long(value, express) for value in leading):
        return None
    taken = {s.name[0] for value in values.values() for s in value.free_symbols if _NAME.fullmatch(s.name)}
    letter = next((letter for letter in "kKAB" if letter not in taken), "k_")
    ring, definitions = Ring(), {}
    table = [[ring(kappa[0])] + [ring.zero] * kappa.order for kappa in cumulants]
    for (m, r), value in values.items():
        name = express(value) if len(value) <= _LONGEST_UNNAMED else None
        if name is None or not name.is_Rational:
            j = (m - r) // 2 + 2
            name = sympy.Symbol(f"{letter}{r}{j}" if max(r, j) < 10 else f"{letter}{r}_{j}")
            definitions[name] = value
        table[r - 1][m] = ring(name)
    return NamedCumulants([Series(row) for row in table], definitions, letter)


def _is_long(value: Polynomial, express: Callable[[Polynomial], sympy.Expr]) -> bool:
    if len(value) > 10 * _LONGEST_UNNAMED and value.free_symbols:
        return True
    shown = express(value)
    return (
        has_nested_sum(shown) or sum(len(total.args) for total in shown.atoms(sympy.Add)) > _LONGEST_UNNAMED
    )
