"""A claim about a statistic, rewritten in the symbols that the statistic's expansion uses."""

import re
from math import comb, prod

import sympy as sp

from expansions.algebra.indices import Index, as_index, below
from expansions.algebra.recurrence import cumulants_from, moments_from
from expansions.algebra.ring import Polynomial, Ring
from expansions.checking.proof import multiplied_out
from expansions.distributions.parameters import Kind, Notation, Parameter
from expansions.formulas.mean import E
from expansions.formulas.parser import plain
from expansions.statistics.expansion import Expansion, derivation_of

_INDEXED = re.compile(r"(alpha|lambda|mu|m|kappa|k)([0-9]{1,2}|(?:_[0-9]{1,2})+)")


def basis_of(claimed: sp.Expr) -> str:
    """The basis that keeps the claim's own symbols, where it has any."""
    letters = {match[1] for s in claimed.free_symbols if (match := _INDEXED.fullmatch(s.name))}
    if letters & {"lambda", "kappa", "k"}:
        return "cumulants"
    return "moments" if letters or claimed.has(E) else "auto"


def in_terms_of(expansion: Expansion, claimed: sp.Expr) -> sp.Expr:
    """Rewrite means, moments and cumulants in the legend's symbols, and put in whatever is given."""
    derivation = derivation_of(expansion)
    given = derivation.given
    moments = _Moments(given.notation, "moment" if given.is_distribution else given.kind)
    own = {symbol.name for value in given.known.values() for symbol in value.atoms(sp.Symbol)}
    flat = multiplied_out(plain(claimed), set(expansion.variables))
    parts = [*flat.atoms(E), *(symbol for symbol in flat.free_symbols if symbol.name not in own)]
    rewritten = {part: moments.meaning(part) for part in parts}
    used = {p.symbol: p for p in moments.used if p.symbol.name not in own or given.is_distribution}
    population = derivation.sample.population
    present = sp.Tuple(*rewritten.values()).free_symbols
    values = {symbol: given.value_of(p, population) for symbol, p in used.items() if symbol in present}
    return flat.xreplace({part: value.xreplace(values) for part, value in rewritten.items()})


class _Moments:
    """Every kind of moment, in means, standard deviations and the standardized shapes of one `kind`."""

    def __init__(self, notation: Notation, kind: Kind) -> None:
        self.notation, self.kind, self.ring = notation, kind, Ring()
        count = len(self.notation.quantities)
        self.means = [self.notation.mean(i) for i in range(count)]
        self.deviations = [self.notation.deviation(i) for i in range(count)]
        pairs = [tuple(int(k in (i, j)) for k in range(count)) for j in range(count) for i in range(j)]
        self.used = [*self.means, *self.deviations, *(self.notation.shape(kind, pair) for pair in pairs)]
        self.moment = self._shape if kind == "moment" else moments_from(self._shape, self.ring.dot)
        self.cumulant = cumulants_from(self._shape, self.ring.dot) if kind == "moment" else self._shape

    def meaning(self, part: sp.Expr) -> sp.Expr:
        """A mean or a symbol, rewritten if it is one of these moments."""
        if isinstance(part, E):
            powers, quantities = part.args[0].as_powers_dict(), self.notation.quantities
            index = tuple(powers.get(quantity, 0) for quantity in quantities)
            whole = all(sp.S(k).is_Integer and k >= 0 for k in index) and set(powers) <= set(quantities)
            single = tuple(int(quantity == part.args[0]) for quantity in quantities)
            return self._raw(single if any(single) else as_index(index)) if whole or any(single) else part
        if named := [parameter for parameter in self.used if parameter.symbol.name == part.name]:
            return named[0].symbol
        match = _INDEXED.fullmatch(part.name)
        index = tuple(map(int, match[2].strip("_").split("_"))) if match else ()
        if not (match and any(index) and len(index) == len(self.means)):
            return part
        return self._by_letter(match[1], as_index(index))

    def _by_letter(self, letter: str, index: Index) -> sp.Expr:
        if letter == "m" or (letter in ("k", "kappa") and sum(index) == 1):
            return self._raw(index)
        shape = (self.moment if letter in ("alpha", "mu") else self.cumulant)(index).to_sympy()
        return shape if letter in ("alpha", "lambda") else shape * _power(self.deviations, index)

    def _raw(self, index: Index) -> sp.Expr:
        def term(central: Index) -> sp.Expr:
            rest = tuple(k - j for k, j in zip(index, central, strict=True))
            scale = _power(self.means, rest) * _power(self.deviations, central)
            return prod(map(comb, index, central)) * scale * self.moment(central).to_sympy()

        return sp.Add(*map(term, below(index)))

    def _shape(self, index: Index) -> Polynomial:
        if sum(index) == max(index) <= 2:
            return self.ring(int(sum(index) != 1))
        self.used.append(self.notation.shape(self.kind, index))
        return self.ring(self.used[-1].symbol)


def _power(parameters: list[Parameter], index: Index) -> sp.Expr:
    return sp.Mul(*(parameter.symbol**k for parameter, k in zip(parameters, index, strict=True)))
