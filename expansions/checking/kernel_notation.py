"""A claim about a kernel estimator, in a paper's notation: primes, R(K), integrals, and remainders in h."""

import re
from collections.abc import Callable, Collection
from functools import partial
from typing import Any

import sympy as sp

from expansions.algebra.symbols import n, x
from expansions.formulas.arithmetic import expanded_terms
from expansions.formulas.parser import Reading, as_expression, read
from expansions.formulas.signature import Signature
from expansions.formulas.special import derivative_at
from expansions.limits import MAX_DERIVATIVE, MAX_INNER_TERMS
from expansions.smoothing.cumulants import h
from expansions.smoothing.estimators.named_integrals import CONVOLUTION
from expansions.smoothing.estimators.symbols import FUNCTIONS, coordinates
from expansions.smoothing.generic import K, integral_symbol, roughness_symbol

REMAINDERS = {name: sp.Function(name) for name in ("O", "o")}

_HIGHEST = 99  # power in the name of a kernel's integral
_MARKS = r"(?:'+|\^\{?\(\d+\)\}?)?"  # primes, or the order of a derivative
_OPEN, _CLOSE = r"\s*(?:\\left)?\(\s*", r"\s*(?:\\right)?\)"
_LINE = r"(?:\\limits)?(?:_\{-\\infty\}\^\{?\+?\\infty\}?|_\{?\\mathbb\{R\}\}?)?"
_SPELLINGS: list[tuple[str, Any]] = [  # each pattern with what it becomes, in this order
    (r"\^\{?((?:\\prime\s*)+)\}?", lambda match: "'" * match[1].count("prime")),
    (
        rf"R{_OPEN}K({_MARKS}){_CLOSE}",
        lambda match: f" R_{{{r}}} " if (r := _order(match[1])) else " B_{02} ",
    ),
    (rf"\\?(?:mu|kappa)_?\{{?(\d)\}}?(\^\{{?\d\}}?)?{_OPEN}K{_CLOSE}", r" B_{\g<1>1}\2 "),
    (rf"\\?psi{_OPEN}K{_CLOSE}", " psi "),
    (
        rf"\\int{_LINE}(.+?)(?:\\[,;!]|\s)*(?:\\mathrm\{{d\}}|(?<!qua)d)\s*([s-z])\b",
        lambda match: f" Integral({_in_usual_variable(match[1], match[2])}) ",
    ),
    (r"(?:,\s*\((?:x\d?|u),\s*-oo,\s*oo\))+\)", ")"),
    (r"([Oo])_\{?[pP]\}?(?=\s*(?:\\left)?\()", r"\1"),
    (r"\bC_\{([0-9]+)\}", r"C\1"),
    (r"[+]\s*(?:\.\.\.|\\[lc]?dots|…)\s*$", ""),
]
# What follows a function's name, unless that is its argument.
_NO_ARGUMENT = rf"(?![A-Za-z0-9_])(?>{_MARKS})(?!(?:\^\{{?\d+\}}?)?{_OPEN}(?:x|-?[0-9./]+{_CLOSE}))"


def read_claim(claimed: object, dimension: int = 1, parameters: Collection[str] = ()) -> Reading:
    """Read a claim. A function that has no argument is at x, and R(g) is the integral of g^2.

    The ``parameters`` are symbols, even if they have the name of a function, as sigma does.

    >>> read_claim("R(K)/(n h) + h^4 mu2(K)^2 R(f'')/4").expression
    B02/(h*n) + B21**2*h**4*Integral(Derivative(f(x), (x, 2))**2, (x, -oo, oo))/4
    """
    try:
        if isinstance(claimed, str):
            formula, notes = _TextReader(coordinates(dimension), parameters).read(claimed)
        else:
            formula, notes = as_expression(claimed, name="the claimed formula"), ()
    except ValueError as error:
        raise ValueError(f"in the claimed formula: {error}") from None
    own = {symbol.name: symbol for symbol in (h, n, x)}
    return Reading(
        formula.xreplace({s: own[s.name] for s in formula.atoms(sp.Symbol) if s.name in own}), notes
    )


class _TextReader:
    """The parser sees a real symbol for each value of a function and each integral, put in afterwards."""

    def __init__(self, point: tuple[sp.Symbol, ...], parameters: Collection[str]) -> None:
        self.point, self.parameters = point, parameters
        self.meanings: dict[sp.Symbol, sp.Expr] = {}

    def read(self, text: str) -> Reading:
        for pattern, spelling in _SPELLINGS:
            text = re.sub(pattern, spelling, text)
        axes = tuple(map(str, self.point))
        own = {name: g for name, g in FUNCTIONS.items() if name not in self.parameters}
        bare = rf"(?<![A-Za-z_\\])\\?(?:{'|'.join(own)}){_NO_ARGUMENT}"
        text = re.sub(bare, rf"\g<0>({', '.join(axes)})", text)
        text = re.sub(rf"\bK(?>{_MARKS})(?![A-Za-z0-9_]|(?:\^\{{?\d+\}}?)?{_OPEN})", r"\g<0>(u)", text)
        functions = {name: self._function(g, axes) for name, g in own.items()}
        functions |= {
            "K": self._function(K, ("u",)),
            "R": self._function(lambda g: self._integral(g**2), ("g",)),
            "Integral": self._function(self._integral, ("g",)),
            "int": self._function(self._integral, ("g",)),
            "Derivative": self._function(_derivative, ("g", "x", "order")),
        }
        for match in re.finditer(rf"\b({CONVOLUTION.pattern})(?:\\left)?\(((?:[^()]|\([^()]*\))*)\)", text):
            count = match[4].count(",") + 1
            name = f"{match[1]}of{count}"  # the parser gives a function one number of arguments
            functions[name] = self._function(sp.Function(match[1]), ("scale",) * count)
            text = text.replace(match[0], name + match[0].removeprefix(match[1]))
        symbols = {
            "h",
            "n",
            "u",
            "c",
            "psi",
            *axes,
            *self.parameters,
            *re.findall(r"\b[BbR][0-9][0-9_]*", text),
        }
        formula, notes = read(text, functions={**functions, **REMAINDERS}, symbols=symbols, claim=True)
        _check_powers(formula)
        return Reading(formula.xreplace(self.meanings), notes)

    def _function(self, function: Callable[..., sp.Expr], arguments: tuple[str, ...]) -> Signature:
        primed = partial(derivative_at, function)
        derivative = partial(self._stand_in, primed) if arguments in (("x",), ("u",)) else None
        return Signature(partial(self._stand_in, function), arguments, derivative=derivative)

    def _stand_in(self, function: Callable[..., sp.Expr], *arguments: sp.Expr) -> sp.Expr:
        symbol = sp.Dummy(real=True)
        self.meanings[symbol] = function(*sp.Tuple(*arguments).xreplace(self.meanings))
        return symbol

    def _integral(self, integrand: sp.Expr) -> sp.Expr:
        _check_powers(integrand)
        if integrand.has(K):
            return _of_kernel(integrand)
        return sp.Integral(integrand, *((z, -sp.oo, sp.oo) for z in self.point))


def _check_powers(formula: sp.Expr) -> None:
    """The comparison multiplies them out."""
    high = [power for power in formula.atoms(sp.Pow) if power.exp.is_Rational and abs(power.exp) > 2]
    if any(expanded_terms(power.base ** abs(int(power.exp))) > MAX_INNER_TERMS for power in high):
        raise ValueError(f"multiplied out, a power here passes the limit of {MAX_INNER_TERMS} terms")


def _in_usual_variable(integrand: str, variable: str) -> str:
    """A kernel is integrated in u, and any other function in x."""
    if integrand.startswith("_"):
        raise ValueError("an integral here is over the whole line; leave out its limits")
    usual = "u" if "K" in integrand else "x"
    return re.sub(rf"(?<![A-Za-z\\]){variable}(?![A-Za-z])", f"{usual} ", integrand.replace("K", " K"))


def _of_kernel(integrand: sp.Expr) -> sp.Expr:
    """The integral over the line, in the symbols B_ri and R_r."""
    first = next(sp.ordered(integrand.atoms(K))).args[0]
    u, total = first if isinstance(first, sp.Symbol) else sp.Symbol("u"), sp.S.Zero
    for term in sp.Add.make_args(sp.expand(integrand)):
        constant, varying = term.as_independent(u, as_Add=False)
        r = sp.S(varying.as_powers_dict().get(u, 0))
        base, i = (varying / u**r).as_base_exp()
        if base == K(u) and r.is_Integer and i.is_Integer and 0 <= r <= _HIGHEST and 0 < i <= _HIGHEST:
            total += constant * integral_symbol(int(r), int(i))
        elif isinstance(base, sp.Derivative) and base.expr == K(u) and r == 0 and i == 2:
            total += constant * roughness_symbol(base.derivative_count)
        else:
            raise ValueError(
                "an integral of the kernel must be of u^r K(u)^i, or of a derivative's square; for another, "
                "write its symbol, such as psi or C(1, 2)"
            )
    return total


def _derivative(function: sp.Expr, variable: sp.Expr, order: sp.Expr) -> sp.Expr:
    if not (variable.is_Symbol and order.is_Integer and 0 < order <= MAX_DERIVATIVE):
        raise ValueError(f"write Derivative(f(x), (x, 2)), with an order from 1 to {MAX_DERIVATIVE}")
    return sp.Derivative(function, (variable, order))


def _order(marks: str) -> int:
    return marks.count("'") or int(re.sub(r"\D", "", marks) or 0)
