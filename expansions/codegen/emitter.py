"""Named formulas and tables of constants, as the source of a NumPy module."""

import inspect
import json
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import ModuleType
from typing import TypeAlias, cast

import sympy as sp

from expansions.algebra.traversal import is_larger, operands, symbols_in
from expansions.codegen.graph import Graph
from expansions.codegen.operations import NUMPY, Operations
from expansions.codegen.spelling import LINE_LENGTH, docstring, identifiers, number, wrapped
from expansions.codegen.statements import statements

FORMAT_VERSION = 1  # of the modules that users keep, unless a reader of that version would misread them
_SEVERAL = (tuple, list, sp.Tuple)
_LARGEST_QUOTED_FORMULA = 150  # nodes of the expression tree

Results: TypeAlias = sp.Expr | float | Sequence[sp.Expr | float] | sp.Tuple

_FLOATS = '''\
def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]'''

_BROADCAST = '''\
def _broadcast(value: ArrayLike, *arguments: Array) -> Array:
    """A new array of the value, in the shape of arguments that it does not depend on."""
    shapes = {argument.shape for argument in arguments}
    shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    return np.full(shape, value, dtype=np.float64) if shape else np.asarray(value, dtype=np.float64)[()]'''


@dataclass(frozen=True)
class Formula:
    """A function to write. A tuple of expressions gives a tuple of arrays, which share their work.

    The expressions may use the names of `steps`, each of which is worked out as written, from those before.

    >>> a = sp.Symbol("a")
    >>> emit([Formula("square", a**2, [a])], "A function.").splitlines()[-1]
    '    return a * a'
    """

    name: str
    expression: Results
    arguments: Sequence[sp.Symbol]
    summary: str = ""
    steps: Sequence[tuple[sp.Symbol, sp.Expr]] = ()

    @property
    def results(self) -> tuple[sp.Expr, ...]:
        """The expressions to evaluate. Conversion is strict: text is refused, never evaluated."""
        parts = self.expression if isinstance(self.expression, _SEVERAL) else (self.expression,)
        return tuple(sp.sympify(part, strict=True) for part in parts)

    @property
    def returns_tuple(self) -> bool:
        return isinstance(self.expression, _SEVERAL)

    @property
    def description(self) -> str:
        """The summary, and the formula itself unless it is long."""
        if self.steps or is_larger(sp.Tuple(*self.results), _LARGEST_QUOTED_FORMULA):
            return self.summary or "A formula too long to quote."
        quoted = "\n".join(map(str, self.results))
        return f"{self.summary}\n\n{quoted}" if self.summary else quoted

    def source(self, names: Sequence[str], operations: Operations) -> tuple[list[str], list[str]]:
        """The assignments to run first, and the source of each result, with these names for the arguments."""
        if unknown := symbols_in(*self.results) - {*self.arguments, *dict(self.steps)}:
            listed = ", ".join(sorted(map(str, unknown)))
            raise ValueError(f"formula {self.name!r} uses {listed}, which is not among its arguments")
        graph = Graph(self.arguments, names, operations)
        for step in self.steps:
            graph.define(*step)
        return statements([graph.build(result) for result in self.results], operations.assignment)


@dataclass(frozen=True)
class Constant:
    """A module-level value: exact constants, strings and `Formula`s, in any nest of dicts and tuples.

    >>> print(emit([Constant("ORDERS", {"cdf": (1, 2)})], "A table.").splitlines()[-1])
    ORDERS: Any = {"cdf": (1, 2)}
    """

    name: str
    entries: object
    summary: str = ""


def numpy_module(formulas: Mapping[str, Results], *, arguments: Sequence[sp.Symbol] | None = None) -> str:
    """Write sympy formulas as a module of vectorized NumPy functions.

    The functions are typed, in Horner form with the first argument outermost, and share subexpressions.
    Exact constants are rounded once.

    Parameters
    ----------
    formulas : dict
        A sympy expression for each function's name. A tuple of them gives a tuple of arrays.
    arguments : list of sympy.Symbol, optional
        The arguments of every function. By default each takes its own symbols: x, then the others by the
        length of their names, and alphabetically within one length.

    Returns
    -------
    str
        The module's source.

    See Also
    --------
    generate : The module of an expansion, with its series and its moments.

    Examples
    --------
    >>> from sympy.abc import x
    >>> source = numpy_module({"p1": sp.Symbol("skewness") * (2 * x**2 + 1) / 6})
    >>> print(source.splitlines()[-4].strip())
    return skewness / 6 * (1 + 2 * (x * x))
    """
    if not isinstance(formulas, Mapping) or not all(isinstance(name, str) for name in formulas):
        raise TypeError(f"formulas must be a dict by name, such as {{'f': x**2}}, not {formulas!r:.60}")
    if arguments is not None:
        if not isinstance(arguments, Collection) or not all(isinstance(a, sp.Symbol) for a in arguments):
            raise TypeError(f"arguments must be a list of sympy symbols, not {arguments!r:.60}")
        if len(set(arguments)) < len(arguments):
            raise ValueError(f"arguments has a symbol twice, in {arguments}; list each once")
    items = []
    for name, expression in formulas.items():
        try:
            symbols = symbols_in(*Formula(name, expression, ()).results)
        except sp.SympifyError:
            raise TypeError(f"formula {name!r} is not a sympy expression or a tuple of them") from None
        own = sorted(symbols, key=lambda symbol: (symbol.name != "x", len(symbol.name), symbol.name))
        items.append(Formula(name, expression, own if arguments is None else arguments))
    return emit([*items, Constant("FORMAT_VERSION", FORMAT_VERSION)], "Formulas as NumPy functions.")


def emit(
    items: Sequence[Formula | Constant],
    summary: str,
    *,
    origin: str = "Generated by Edgewise.",
    runtimes: Sequence[ModuleType] = (),
) -> str:
    """The source of a module. A `Formula` that stands in a `Constant` need not be listed as well.

    The functions and classes of the `runtimes` are copied in above the formulas.

    >>> print(emit([Constant("HALF", sp.Rational(1, 2))], "A number.").splitlines()[-1])
    HALF = 1 / 2
    """
    formulas, tables = formulas_in(items), [item for item in items if isinstance(item, Constant)]
    _check_names([*(formula.name for formula in formulas), *(table.name for table in tables)])
    functions = [_function(formula) for formula in formulas]
    values = [_table(table) for table in tables]
    code = "\n".join(line for block in functions + values for line in block)
    helpers = [[text] for name, text in [("_floats(", _FLOATS), ("_broadcast(", _BROADCAST)] if name in code]
    copied = [[inspect.getsource(member).rstrip()] for member in definitions(runtimes)]
    imports = _imports(formulas, tables, code, "\n".join(text for (text,) in copied))
    header = [*docstring(f"{summary.strip()}\n\n{origin}"), *imports]
    return (
        "\n\n\n".join("\n".join(block) for block in [header, *copied, *helpers, *functions, *values]) + "\n"
    )


def formulas_in(items: Sequence[Formula | Constant]) -> list[Formula]:
    """Each formula once, with those that stand in tables."""
    return list({id(formula): formula for formula in _walk(items)}.values())


def definitions(modules: Sequence[ModuleType]) -> list[Callable[..., object]]:
    """The functions and classes that these modules define themselves; of two namesakes, the first."""
    found: dict[str, Callable[..., object]] = {}
    for module in modules:
        own = (item for item in vars(module).items() if inspect.getmodule(item[1]) is module)
        found |= {name: member for name, member in own if name not in found}
    return list(found.values())


def _walk(value: object) -> Iterator[Formula]:
    if isinstance(value, Formula):
        yield value
    elif isinstance(value, Constant):
        yield from _walk(value.entries)
    elif isinstance(value, Mapping | tuple | list):
        for entry in value.values() if isinstance(value, Mapping) else value:
            yield from _walk(entry)


def _check_names(names: list[str]) -> None:
    for name, uses in Counter(names).items():
        if uses > 1:
            raise ValueError(f"{uses} formulas are called {name!r}; give each its own name")
        if identifiers([name]) != [name]:
            raise ValueError(f"{name!r} cannot name a function here; try {identifiers([name])[0]!r}")


def _imports(formulas: list[Formula], tables: list[Constant], code: str, copied: str) -> list[str]:
    code += copied
    libraries = ("functools", "itertools", "math", "warnings")
    standard = [f"import {name}" for name in libraries if f"{name}." in copied]
    standard += ["from typing import Any"] if any(map(_annotation, tables)) else []
    lines = ["", *standard] if standard else []
    if formulas or "np." in code:
        lines += ["", "import numpy as np"]
    if formulas:
        lines += [f"from numpy.typing import {'ArrayLike, ' if 'ArrayLike' in code else ''}NDArray"]
        lines += ["from scipy import special"] if "special." in code else []
        lines += ["", "Array = NDArray[np.float64]"]
    return lines


def _function(formula: Formula) -> list[str]:
    results, arguments = formula.results, tuple(formula.arguments)
    names = identifiers(symbol.name for symbol in arguments)
    body, values = formula.source(names, NUMPY)
    partial = [
        i for i, r in enumerate(results) if r.is_Symbol or r.is_number or symbols_in(r) != set(arguments)
    ]
    shapes = names
    if len(partial) > 1 and len(names) > 4:  # name them once; no argument's name begins with an underscore
        body, shapes = [*body, *_listed("_arguments = (", names, ")", 4)], ["*_arguments"]
    for position in partial:
        values[position] = "\n".join(_listed("_broadcast(", [values[position], *shapes], ")", 8))
    body += (
        _listed("return (", values, ")", 4, tuple_=True) if formula.returns_tuple else [f"return {values[0]}"]
    )
    if any(operand.has(sp.Piecewise) for operand in operands(*results)):
        body = ['with np.errstate(all="ignore"):  # every branch is evaluated', *_indented(body)]
    returned = "tuple[Array, ...]" if formula.returns_tuple else "Array"
    return [
        *_listed(f"def {formula.name}(", [f"{name}: ArrayLike" for name in names], f") -> {returned}:", 0),
        *docstring(formula.description, "    "),
        *_indented(_conversion(names) + body),
    ]


def _conversion(names: list[str]) -> list[str]:
    """Assignments that make floats of the arguments, as many to a line as fit."""
    groups: list[list[str]] = []
    for name in names:
        if not groups or 2 * len(", ".join([*groups[-1], name])) > LINE_LENGTH - 20:
            groups.append([])
        groups[-1].append(name)
    listed = [", ".join(group) for group in groups]
    return [f"{text if ',' in text else f'({text},)'} = _floats({text})" for text in listed]


def _listed(opening: str, parts: list[str], closing: str, depth: int, *, tuple_: bool = False) -> list[str]:
    """Parts between brackets: on one line where they fit, else each on its own."""
    line = f"{opening}{', '.join(parts)}{',' if tuple_ and len(parts) == 1 else ''}{closing}"
    if len(line) + depth + 8 <= LINE_LENGTH and "\n" not in line:
        return [line]
    return [opening, *_indented([f"{part}," for part in parts]), closing]


def _indented(lines: list[str]) -> list[str]:
    return [f"    {line}" for text in lines for line in text.split("\n")]


def _table(table: Constant) -> list[str]:
    assignment = f"{table.name}{_annotation(table)} = "
    return [*wrapped(table.summary, "# "), assignment + _literal(table.entries, len(assignment))]


def _annotation(table: Constant) -> str:
    return ": Any" if isinstance(table.entries, Mapping | tuple | list) else ""


def _literal(value: object, depth: int) -> str:
    if isinstance(value, Formula):
        return value.name
    if isinstance(value, str):
        return json.dumps(value) if value.isascii() else ascii(value)
    if value is None or isinstance(value, bool | int):
        return repr(value)
    if isinstance(value, Mapping):
        keys = [_literal(key, depth) for key in value]
        pairs = [f"{k}: {_literal(v, depth + len(k) + 4)}" for k, v in zip(keys, value.values(), strict=True)]
        return "\n".join(_listed("{", pairs, "}", depth))
    if isinstance(value, tuple | list):
        return "\n".join(_listed("(", [_literal(v, depth + 4) for v in value], ")", depth, tuple_=True))
    text = number(cast("sp.Expr", sp.sympify(value, strict=True)))
    return f"{text}.0" if text.lstrip("-").isdigit() else text
