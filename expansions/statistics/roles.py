"""What each name in a statistic stands for: a variable of some sample, a constant, or the sample size."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import sympy

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.distributions.parameters import fraction_symbol
from expansions.formulas.mean import E
from expansions.formulas.parser import parse

Name: TypeAlias = str | sympy.Symbol
Names: TypeAlias = Name | Iterable[Name]
Samples: TypeAlias = Sequence[Names]


@dataclass(frozen=True)
class Roles:
    """The variables, in alphabetical order; the independent samples that hold them; and the constants.

    `renamed` puts the plain symbol in the place of each variable, and `n` in that of each size.

    >>> roles_in([parse("n1*E((X - c)^2)/(n*E(Y)^p)")], constants="c", samples=["X", "Y"]).constants
    (c, p)
    """

    variables: tuple[sympy.Symbol, ...]
    samples: tuple[tuple[sympy.Symbol, ...], ...]
    constants: tuple[sympy.Symbol, ...]
    renamed: dict[sympy.Symbol, sympy.Expr]


def roles_in(expressions: Sequence[sympy.Expr], constants: Names, samples: Samples | None) -> Roles:
    """A name inside a mean is a variable, unless it is declared; one that is only outside is a constant."""
    means = {mean for expression in expressions for mean in expression.atoms(E)}
    blanked = (expression.xreplace({mean: sympy.Dummy() for mean in means}) for expression in expressions)
    symbols = {symbol.name: symbol for symbol in sympy.ordered(symbols_in(*expressions))}
    inside = {symbol.name for symbol in symbols_in(*means)}
    outside = {symbol.name for symbol in symbols_in(*blanked) if not symbol.is_Dummy}
    declared = names_of(constants, "constants")
    if absent := [name for name in declared if name not in symbols]:
        raise ValueError(f"constants names {absent[0]}, which is not in the statistic ({', '.join(symbols)})")

    listed = _listed(samples)
    sizes = {name: size for name, size in sizes_in(listed).items() if name in {*outside, *declared}}
    fixed = {*declared, *sizes, *(outside - inside)}
    if loose := sorted(outside - fixed):
        raise ValueError(
            f"the variable {loose[0]} is outside any E(...), but a statistic is a function of means; "
            f"write E({loose[0]}), or if it is a constant, declare it: constants=['{loose[0]}']"
        )
    if x.name in fixed:
        raise ValueError(
            "x is the argument of the terms, and so cannot be a constant; rename it, or write E(x)"
        )
    variables = tuple(map(sympy.Symbol, sorted(inside - fixed, key=alphabetical)))
    meanings = symbols | sizes | {variable.name: variable for variable in variables}
    return Roles(
        variables,
        _checked_samples(listed, variables) if listed else (variables,),
        tuple(symbols[name] for name in sorted(fixed - set(sizes), key=alphabetical)),
        {symbol: meanings[symbol.name] for symbol in symbols_in(*expressions)},
    )


def alphabetical(quantity: object) -> tuple[str, str]:
    """A key for sorting, by which a comes before B."""
    return str(quantity).casefold(), str(quantity)


def names_of(names: Names, option: str) -> list[str]:
    """One name or several, spelt as the parser spells them.

    >>> names_of("a, b", "constants"), names_of([sympy.Symbol("c")], "constants")
    (['a', 'b'], ['c'])
    """
    listed = names.split(",") if isinstance(names, str) else names if isinstance(names, Iterable) else [names]
    found = []
    for name in listed:
        if not isinstance(name, str | sympy.Symbol | sympy.core.function.UndefinedFunction):
            raise TypeError(f"{option} must be a list of names, but holds {name!r:.40}")
        symbol = parse(name) if isinstance(name, str) else sympy.Symbol(str(name))
        if not symbol.is_Symbol:
            raise ValueError(f"{option} must be a list of names, but holds {name!r:.40}")
        found.append(str(symbol))
    return found


def _listed(samples: Samples | None) -> list[list[str]]:
    if samples is None:
        return []
    if not isinstance(samples, list | tuple) or not samples:
        raise TypeError(
            "samples must list each sample's variables, as in ['X', 'Y'] or [('X', 'Y'), ('U', 'V')], "
            f"not {samples!r:.60}"
        )
    return [names_of(sample, "samples") for sample in samples]


def sizes_in(samples: list[list[str]]) -> dict[str, sympy.Expr]:
    """n; and with several samples their fractions f1, ..., and their sizes n1, n_1 or n_X, ...

    >>> sizes_in([["X"], ["Y"]])["n_Y"]
    f2*n
    """
    sizes: dict[str, sympy.Expr] = {n.name: n}
    for i, sample in enumerate(samples if len(samples) > 1 else [], 1):
        labels = [f"{i}", f"_{i}", *sample, *(f"_{name}" for name in sample)]
        sizes |= {f"n{label}": fraction_symbol(i) * n for label in labels}
        sizes |= {f"f{label}": fraction_symbol(i) for label in labels[:2]}
    return sizes


def _checked_samples(
    samples: list[list[str]], variables: tuple[sympy.Symbol, ...]
) -> tuple[tuple[sympy.Symbol, ...], ...]:
    named, known = [name for sample in samples for name in sample], list(map(str, variables))
    if unknown := [name for name in named if name not in known]:
        raise ValueError(
            f"samples names {unknown[0]}, which is not one of the variables ({', '.join(known)})"
        )
    if repeated := [name for name in named if named.count(name) > 1]:
        raise ValueError(f"samples names {repeated[0]} twice; each variable belongs to one sample")
    if missing := [name for name in known if name not in named]:
        raise ValueError(f"samples leaves out {', '.join(missing)}; put each variable in one sample")
    if not all(samples):
        raise ValueError("one of the samples has no variable")
    return tuple(tuple(map(sympy.Symbol, sample)) for sample in samples)
