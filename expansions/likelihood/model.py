"""A parametric family of distributions of one variable."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import overload

import sympy
from sympy import gamma, log, loggamma

from expansions.algebra.traversal import replaced, symbols_in

Range = tuple[sympy.Expr, sympy.Expr]
"""The lower and the upper end, which may be infinite."""


@dataclass(frozen=True)
class Model:
    """The `log_density` of `variable`, on its `support`; if `discrete`, at the whole numbers there.

    The `parameters` are estimated, and the `constants` are known. `ranges` has the open interval of each,
    the parameters' first. All are in the user's own symbols; `signed` changes to those that know their signs.

    >>> from expansions.likelihood.reading import read_model
    >>> model = read_model("exponential")
    >>> model.log_density, model.parameters, model.ranges, model.support
    (-X*rate + log(rate), (rate,), ((0, oo),), (0, oo))
    """

    log_density: sympy.Expr
    variable: sympy.Symbol
    parameters: tuple[sympy.Symbol, ...]
    ranges: tuple[Range, ...]
    support: Range
    discrete: bool = False
    constants: tuple[sympy.Symbol, ...] = ()
    name: str = ""

    @cached_property
    def range_of(self) -> dict[sympy.Symbol, Range]:
        """The range of each parameter and constant."""
        return dict(zip((*self.parameters, *self.constants), self.ranges, strict=True))

    @cached_property
    def _signed(self) -> dict[sympy.Symbol, sympy.Symbol]:
        found = {symbol: _with_sign(symbol, *ends, closed=False) for symbol, ends in self.range_of.items()}
        low, high = (end.xreplace(found) for end in self.support)
        return found | {self.variable: _with_sign(self.variable, low, high, closed=self.discrete)}

    @overload
    def signed(self, value: sympy.Symbol) -> sympy.Symbol: ...
    @overload
    def signed(self, value: sympy.Expr) -> sympy.Expr: ...
    def signed(self, value: sympy.Expr) -> sympy.Expr:
        """The same, in symbols that know the signs which their ranges imply. Symbols are matched by name."""
        by_name = {symbol.name: signed for symbol, signed in self._signed.items()}
        return value.xreplace({s: by_name[s.name] for s in symbols_in(value) if s.name in by_name})

    def restored(self, value: sympy.Expr) -> sympy.Expr:
        """The same, in the user's own symbols."""
        return value.xreplace({signed: symbol for symbol, signed in self._signed.items()})

    @cached_property
    def expanded(self) -> sympy.Expr:
        """The log density in `signed` symbols, with the logarithms of products taken apart."""
        return expand_logarithms(self.signed(self.log_density))

    def with_constants(self, values: Mapping[sympy.Symbol, sympy.Expr]) -> "Model":
        """The same family, with numbers for some of the constants."""
        kept = {s: ends for s, ends in self.range_of.items() if s not in values}
        low, high = (end.xreplace(values) for end in self.support)
        return replace(
            self,
            log_density=self.log_density.xreplace(values),
            ranges=tuple(kept.values()),
            support=(low, high),
            constants=tuple(c for c in self.constants if c in kept),
        )

    @cached_property
    def location(self) -> sympy.Symbol | None:
        """The parameter that moves with the data, if there is one. It is `signed`."""
        variable, line = self.signed(self.variable), (-sympy.oo, sympy.oo)
        if self.discrete or tuple(self.support) != line:
            return None
        free = (self.signed(p) for p in self.parameters if tuple(self.range_of[p]) == line)
        return next((p for p in free if not self.expanded.xreplace({variable: variable + p}).has(p)), None)

    def centred(self, value: sympy.Expr) -> sympy.Expr:
        """The same with the `location` at 0. No moment of the log density's derivatives depends on it."""
        return value.xreplace({self.location: sympy.S.Zero}) if self.location else value

    def uncentred(self, value: sympy.Expr) -> sympy.Expr:
        """A `centred` function of the variable, as it was."""
        variable = self.signed(self.variable)
        return value.xreplace({variable: variable - self.location}) if self.location else value


def expand_logarithms(value: sympy.Expr) -> sympy.Expr:
    """Take apart the logarithms of products and powers, and write those of factorials in `loggamma`.

    >>> a, k = sympy.symbols("a k", positive=True)
    >>> expand_logarithms(log(a**k * sympy.exp(-a) / sympy.factorial(k)))
    -a + k*log(a) - loggamma(k + 1)
    """
    for function, in_gammas in _IN_GAMMAS.items():
        value = replaced(value, function, in_gammas)
    return replaced(value, log, _logarithm)


_IN_GAMMAS = {
    sympy.factorial: lambda k: gamma(k + 1),
    sympy.binomial: lambda m, k: gamma(m + 1) / (gamma(k + 1) * gamma(m - k + 1)),
    sympy.beta: lambda a, b=None: gamma(a) * gamma(b or a) / gamma(a + (b or a)),
    sympy.RisingFactorial: lambda a, k: gamma(a + k) / gamma(a),
}


def _logarithm(positive: sympy.Expr) -> sympy.Expr:
    """What is raised to a varying power is positive in a density, and so is a gamma function."""
    terms, doubtful = [], []
    for factor in sympy.Mul.make_args(positive):
        base, exponent = factor.as_base_exp()
        if isinstance(base, gamma):
            terms.append(exponent * loggamma(*base.args))
        elif isinstance(factor, sympy.exp):
            terms.append(factor.exp)
        elif base.is_nonnegative or not exponent.is_Integer:
            terms.append(exponent * (_logarithm(base) if base.is_Mul and base != positive else log(base)))
        else:
            doubtful.append(factor)
    return sympy.Add(*terms, log(sympy.Mul(*doubtful)))


def _with_sign(symbol: sympy.Symbol, low: sympy.Expr, high: sympy.Expr, *, closed: bool) -> sympy.Symbol:
    if low.is_nonnegative:
        sign = "nonnegative" if closed and not low.is_positive else "positive"
    else:
        sign = "negative" if high.is_nonpositive and not closed else "real"
    return sympy.Symbol(symbol.name, **{sign: True})
