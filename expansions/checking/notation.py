"""Every notation for moments and cumulants, rewritten in one: means, standard deviations and shapes."""

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import product
from math import comb, prod

import sympy as sp

from expansions.algebra.indices import Index, as_index, below
from expansions.algebra.recurrence import cumulants_from, moments_from
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.symbols import n
from expansions.algebra.traversal import arguments_of, symbols_in
from expansions.checking.proof import multiplied_out
from expansions.distributions.parameters import Kind, Notation, Parameter, is_fixed_by_standardizing
from expansions.formulas import names
from expansions.formulas.mean import E
from expansions.formulas.parser import plain
from expansions.formulas.typeset import spelt_out
from expansions.limits import MAX_MOMENT_ORDER
from expansions.statistics.derivation import Basis

_INDEXED = re.compile(r"(alpha|lambda|mu|m|kappa|k)([0-9]{1,3}|(?:_[0-9]{1,2})+)")
_OF_VARIABLE = re.compile(r"(?:mu|sigma)(?:_([^\W\d]\w*))?")
_LABELLED = re.compile(r"(alpha|lambda|mu|m|kappa|k|sigma|v)_?(\w+)")
_FIRST_FREE = {"alpha": 3, "lambda": 3, "mu": 2}  # below these orders the value is 0 or 1 by definition


def letter_and_index(symbol: sp.Expr, width: int = 1) -> tuple[str, Index]:
    """("mu", (2, 1)) for mu_2_1, and for mu21 if there are two variables; ("", ()) for other symbols."""
    if not (match := _INDEXED.fullmatch(_spelt_out(symbol))):
        return "", ()
    parts = match[2].strip("_").split("_")
    return match[1], tuple(map(int, parts[0] if len(parts) == 1 and len(parts[0]) == width else parts))


def _spelt_out(symbol: sp.Expr) -> str:
    return spelt_out(symbol.name) if isinstance(symbol, sp.Symbol) else ""


def basis_of(formula: sp.Basic) -> Basis:
    """The basis that keeps the formula's own symbols, where it has any."""
    letters = {letter_and_index(symbol)[0] for symbol in symbols_in(formula)} - {""}
    if letters & {"lambda", "kappa", "k"}:
        return "cumulants"
    return "moments" if letters or formula.has(E) else "auto"


class MomentNotation:
    """Every kind of moment, in means, standard deviations and the standardized shapes of one `kind`.

    The symbols whose names are in `kept` stand for something else. `parameters` holds those met so far.
    """

    def __init__(self, notation: Notation, kind: Kind, kept: Iterable[str] = ()) -> None:
        self.notation, self.kind, self.kept, self.ring = notation, kind, set(kept), Ring()
        self.variables = symbols_in(*notation.quantities)
        count = len(notation.quantities)
        self.means = [notation.mean(i) for i in range(count)]
        self.deviations = [notation.deviation(i) for i in range(count)]
        pairs = [tuple(int(k in (i, j)) for k in range(count)) for j in range(count) for i in range(j)]
        pairs = [pair for pair in pairs if len(self._by_sample(pair)) == 1]
        named = [*self.means, *self.deviations, *(notation.shape(kind, pair) for pair in pairs)]
        self.parameters = {p.symbol: p for p in named}
        self._labels = _labels(notation)
        self._is_one_sample = len(set(notation.sample_of)) == 1
        self._by_name = {
            names.key("_".join([p.symbol.name.split("_")[0], *labels])): p
            for p in named
            for labels in product(
                *([k for k, i in self._labels.items() if notation.quantities[i] == q] for q in p.of)
            )
        } | {names.key(p.symbol.name): p for p in named}
        self.moment = self._shape if kind == "moment" else moments_from(self._shape, self.ring.dot)
        self.cumulant = cumulants_from(self._shape, self.ring.dot) if kind == "moment" else self._shape

    def rewritten(self, formula: sp.Expr) -> sp.Expr:
        """The formula, with each mean or symbol that is one of these moments in the `parameters`."""
        inside = {symbol for mean in formula.atoms(E) for symbol in symbols_in(mean)} - {n}
        varying = {s: plain(s) for s in inside if not (s.is_Dummy or s.name in self.kept or self.index(s))}
        flat = multiplied_out(formula.xreplace(varying), {*varying.values()}) if inside else formula
        parts = [*flat.atoms(E), *symbols_in(flat)]
        return flat.xreplace({part: self._meaning(part) for part in parts if self.index(part)})

    def index(self, part: sp.Expr) -> Index:
        """The order of the moment for which a mean or a symbol stands; () if it stands for none."""
        quantities = self.notation.quantities
        if isinstance(part, E):
            (inside,) = arguments_of(part)
            powers = {inside: 1} if inside in quantities else inside.as_powers_dict()
            whole = all(base in quantities and sp.S(k).is_Integer and k > 0 for base, k in powers.items())
            return tuple(int(powers.get(quantity, 0)) for quantity in quantities) if whole else ()
        if not isinstance(part, sp.Symbol) or part.name in self.kept or plain(part) in self.variables:
            return ()
        if named := self._named(part):
            return tuple(k * (1 + (named.kind == "deviation")) for k in named.powers_in(quantities))
        index = self._letter_and_index(part)[1]
        return index if 0 < sum(index) <= MAX_MOMENT_ORDER and len(index) == len(quantities) else ()

    def solved(self, values: Mapping[sp.Expr, sp.Expr]) -> dict[sp.Symbol, sp.Expr]:
        """The values of the `parameters` that give these moments these values: lambda3 = 0 for mu3 = 0."""
        equations = []
        for key, value in values.items():
            moment = sp.expand(self.rewritten(key))
            if not symbols_in(moment):
                raise ValueError(f"{key} is {moment} by definition, and cannot be given")
            highest = max(symbols_in(moment), key=lambda symbol: self._rank(self.parameters[symbol]))
            circular = self.rewritten(value).has(highest)
            equations.append((highest, key, moment, value if circular else self.rewritten(value)))
        found: dict[sp.Symbol, sp.Expr] = {}
        for symbol, key, moment, value in sorted(equations, key=lambda e: self._rank(self.parameters[e[0]])):
            if symbol in found:
                raise ValueError(
                    f"{key} and another of the given moments both fix {symbol}; give one of them"
                )
            # Each moment is linear in its highest parameter, or in the square of a standard deviation.
            slope, *lower = sp.Poly(moment, symbol).all_coeffs()
            root = ((value - lower[-1]) / slope) ** sp.Rational(1, len(lower))
            found[symbol] = root.xreplace(found)
        return {symbol: value.xreplace(found | {symbol: symbol}) for symbol, value in found.items()}

    def in_means(self, formula: sp.Expr) -> sp.Expr:
        """The formula in E(...) alone, so that one sample gives these moments and any other means."""
        central = MomentNotation(self.notation, "moment", self.kept)
        rewritten = central.rewritten(formula)
        return rewritten.xreplace({symbol: _in_means(p) for symbol, p in central.parameters.items()})

    def _named(self, part: sp.Expr) -> Parameter | None:
        name = _spelt_out(part)
        if self._is_one_sample and name[-1:].isdigit() and "_" not in name:
            return None  # mu2 is a central moment, and no mean
        return self._by_name.get(names.key(name))

    def _letter_and_index(self, symbol: sp.Expr) -> tuple[str, Index]:
        """Also where labels follow the orders, as in k3_X; v_X and sigma_XY are cumulants of the order 2."""
        count = len(self.means)
        if self._is_one_sample and (found := letter_and_index(symbol, count))[0]:
            return found
        if not (match := _LABELLED.fullmatch(_spelt_out(symbol))):
            return "", ()
        letter, parts = match[1], match[2].split("_")
        if len(parts) == 1 and len(parts[0]) == 2 and parts[0] not in self._labels:
            parts = list(parts[0])
        if letter in ("v", "sigma"):
            letter, parts = "k", [*(["2"] if len(parts) == 1 else ["1", "1"]), *parts]
        first, second = parts[: len(parts) // 2], parts[len(parts) // 2 :]
        for orders, labels in ((first, second), (second, first)):
            if (
                len(orders) == len(labels)
                and all(re.fullmatch("[0-9]{1,2}", order) for order in orders)
                and set(labels) <= set(self._labels)
            ):
                pairs = [
                    (self._labels[label], int(order)) for label, order in zip(labels, orders, strict=True)
                ]
                return letter, tuple(sum(k for j, k in pairs if j == i) for i in range(count))
        return "", ()

    def _by_sample(self, index: Index) -> set[Index]:
        """The parts of an index that are in each sample."""
        samples = self.notation.sample_of
        present = {sample for sample, k in zip(samples, index, strict=True) if k}
        return {tuple(k * (s == sample) for s, k in zip(samples, index, strict=True)) for sample in present}

    def _rank(self, parameter: Parameter) -> tuple[int, int]:
        return sum(parameter.powers), parameter.kind == "deviation"

    def _meaning(self, part: sp.Expr) -> sp.Expr:
        if named := self._named(part):
            return named.symbol
        letter = "m" if isinstance(part, E) else self._letter_and_index(part)[0]
        index = as_index(self.index(part))
        if letter == "m" or (letter in ("k", "kappa") and sum(index) == 1):
            return sp.Add(*(self._binomial_term(index, central) for central in below(index)))
        shape = (self.moment if letter in ("alpha", "mu") else self.cumulant)(index).to_sympy()
        return shape if letter in ("alpha", "lambda") else shape * _power(self.deviations, index)

    def _binomial_term(self, index: Index, central: Index) -> sp.Expr:
        rest = tuple(k - j for k, j in zip(index, central, strict=True))
        scale = _power(self.means, rest) * _power(self.deviations, central)
        return prod(map(comb, index, central)) * scale * self.moment(central).to_sympy()

    def _shape(self, index: Index) -> Polynomial:
        if is_fixed_by_standardizing(index):
            return self.ring(int(sum(index) != 1))
        if len(parts := self._by_sample(index)) > 1:  # which are independent
            return prod(map(self._shape, parts), start=self.ring(int(self.kind == "moment")))
        parameter = self.notation.shape(self.kind, index)
        self.parameters[parameter.symbol] = parameter
        return self.ring(parameter.symbol)


def _labels(notation: Notation) -> dict[str, int]:
    """The subscripts that may mark each quantity: its name, in either case, or its sample's number."""
    written, samples = list(enumerate(map(str, notation.quantities))), list(notation.sample_of)
    numbers = {str(s + 1): i for i, s in enumerate(samples) if samples.count(s) == 1 < len(samples)}
    own = {suffix[1:]: i for i, suffix in enumerate(notation.suffixes) if suffix}
    return numbers | {name.swapcase(): i for i, name in written} | {name: i for i, name in written} | own


def moments_in(*formulas: sp.Expr, kept: Collection[str] = ()) -> MomentNotation:
    """The moments of which formulas speak, where no statistic says what the variables are.

    A letter that is used as in mu1 - mu2, or in lambda1 + lambda2, numbers something other than moments.
    """
    both = plain(sp.Tuple(*formulas))
    outside = outside_means(both)
    inside = symbols_in(both) - outside - {plain(n), *map(sp.Symbol, kept)}
    variables = {symbol for symbol in inside if not _OF_VARIABLE.fullmatch(_spelt_out(symbol))}
    indexed = {s: parts for s in symbols_in(both) - variables if (parts := letter_and_index(s))[0]}
    single = ((letter, index[0]) for letter, index in indexed.values() if len(index) == 1)
    other = {letter for letter, order in single if order < _FIRST_FREE.get(letter, 1)}
    width = max((len(index) for _, index in indexed.values()), default=1)
    if len(variables) < width:
        labels = {match[1] for s in outside if (match := _OF_VARIABLE.fullmatch(s.name)) and match[1]}
        named = variables | set(map(sp.Symbol, labels))
        usual = "XYZ"[:width] if width <= 3 else [f"X{i + 1}" for i in range(width)]
        variables = named if len(named) == width > 1 else set(map(sp.Symbol, usual))
    kept = {*kept, *(symbol.name for symbol, (letter, _) in indexed.items() if letter in other)}
    kind: Kind = "cumulant" if basis_of(formulas[-1]) == "cumulants" else "moment"
    return MomentNotation(Notation(sorted(variables, key=str), set()), kind, kept)


def in_one_notation(*formulas: sp.Expr, kept: Collection[str] = ()) -> tuple[sp.Expr, ...]:
    """The formulas, rewritten if they have two names for moments of one order, or both symbols and means."""
    moments, both = moments_in(*formulas, kept=kept), plain(sp.Tuple(*formulas))
    indices = [index for symbol in symbols_in(both) if (index := moments.index(symbol))]
    averaged = any(symbols_in(mean) & moments.variables for mean in both.atoms(E))
    if len(set(indices)) == len(indices) and not (indices and averaged):
        return formulas
    rewritten = tuple(map(moments.rewritten, formulas))
    return tuple(map(moments.in_means, formulas)) if sp.Tuple(*rewritten).has(E) else rewritten


def inequalities(symbols: Iterable[sp.Symbol]) -> list[sp.Expr]:
    """Quantities in these symbols that are positive for every distribution with three values or more."""
    named = {symbol.name: symbol for symbol in symbols}
    skewness = named.get("lambda3", named.get("alpha3", 0))
    lowest = dict.fromkeys(["kappa2", "k2"] + ["mu2", "mu4"] * ("mu1" not in named), 0)
    lowest |= {"alpha4": skewness**2 + 1, "lambda4": skewness**2 - 2}
    return [named[name] - low for name, low in lowest.items() if name in named]


def outside_means(formula: sp.Basic) -> set[sp.Symbol]:
    """The symbols that stand outside every E(...), whether or not they are also inside one.

    >>> q, X = sp.symbols("q X")
    >>> outside_means(q * (E(X) - E(X**2)))
    {q}
    """
    masks = {mean: sp.Dummy() for mean in formula.atoms(E)}  # one for each, or two means would cancel
    return symbols_in(formula.xreplace(masks)) - set(masks.values())


def _in_means(parameter: Parameter) -> sp.Expr:
    if parameter.kind == "mean":
        return E(parameter.of[0])
    deviations = [sp.sqrt(E(quantity**2) - E(quantity) ** 2) for quantity in parameter.of]
    if parameter.kind == "deviation":
        return deviations[0]
    central = sp.Mul(*((q - E(q)) ** k for q, k in zip(parameter.of, parameter.powers, strict=True)))
    return E(central) / sp.Mul(*map(pow, deviations, parameter.powers))


def _power(parameters: list[Parameter], index: Index) -> sp.Expr:
    return sp.Mul(*(parameter.symbol**k for parameter, k in zip(parameters, index, strict=True)))
