"""The same formulas and tables, as a file of base R.

The file defines everything in an environment whose parent is base R, so that a user's own `c` or `mean`, or
a second module, cannot change it. Only the public functions and the plain constants are copied out.
"""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import cast

import sympy as sp

from expansions.codegen.emitter import Constant, Formula, definitions, formulas_in
from expansions.codegen.operations import R
from expansions.codegen.spelling import LINE_LENGTH, identifiers, number, wrapped

_RESERVED = re.compile(r"if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(_\w+_)?")

_OPENING = """\
# The definitions see only base R, whatever the workspace holds. The last lines copy out those for users.
.definitions <- base::local(envir = base::new.env(parent = base::baseenv()), {"""
_CLOSING = """\
})
base::invisible(base::list2env(.definitions, base::environment()))
base::rm(.definitions)"""


def emit_r(
    items: Sequence[Constant | Formula], summary: str, *, origin: str, runtimes: Sequence[ModuleType]
) -> str:
    """The source of a file for `source()`. The R file beside each of the `runtimes` is copied in.

    >>> a = sp.Symbol("a")
    >>> print(emit_r([Constant("F", Formula("root", a**-a, [a]))], "A power.", origin="", runtimes=[]))
    # A power...
      # a^(-a)
      root <- function(a) {
        a^(-a)
      }
    ...
    """
    tables = [item for item in items if isinstance(item, Constant)]
    formulas = [_function(formula) for formula in formulas_in(items)]
    values = [[*_comment(table.summary), _literal(table.entries, f"{table.name} <- ")] for table in tables]
    copied = [_blocks(Path(str(runtime.__file__)).with_suffix(".R")) for runtime in runtimes]
    firsts = {_name(block): block for blocks in reversed(copied) for block in blocks}
    own = [block for blocks in copied for block in blocks if firsts[_name(block)] is block]
    sections = {
        "Formulas": ["\n".join(lines) for lines in formulas],
        "Tables": ["\n".join(lines) for lines in values],
        "Functions": [block for block in own if not _name(block).startswith(".")],
        "Helpers": [block for block in own if _name(block).startswith(".")],
    }
    sections["Helpers"] += _called(sections["Formulas"] + own, _blocks(Path(__file__).parent / "functions.R"))
    public = [member.__name__ for member in definitions(runtimes) if not member.__name__.startswith("_")]
    public += [item.name for item in items if isinstance(item, Formula) or _is_plain(item.entries)]
    body = [block for title, blocks in sections.items() if blocks for block in [f"# {title} ----", *blocks]]
    body.append(_listed("mget(c(", list(map(_string, public)), "))"))
    header = "\n".join(_comment(f"{summary.strip()}\n\n{origin}"))
    return "\n".join([header, "", _OPENING, _indented("\n\n".join(body)), _CLOSING, ""])


def _blocks(path: Path) -> list[str]:
    """A file's definitions, each with its comment. Empty lines part them, and the first is the file's own."""
    return path.read_text(encoding="utf-8").strip().split("\n\n")[1:]


def _name(block: str) -> str:
    return next(line for line in block.splitlines() if not line.startswith("#")).split()[0]


def _called(code: list[str], library: list[str]) -> list[str]:
    """The definitions that the code calls. Each calls only those that stand below it."""
    text, needed = "\n".join(code), []
    for block in library:
        if f"{_name(block)}(" in text:
            text += block
            needed.append(block)
    return needed


def _function(formula: Formula) -> list[str]:
    names = list(map(_quoted, identifiers(symbol.name for symbol in formula.arguments)))
    body, values = formula.source(names, R)
    body.append(_listed("list(", values, ")") if formula.returns_tuple else values[0])
    opening = _listed(f"{formula.name} <- function(", names, ") {")
    return [*_comment(formula.description), opening, _indented("\n".join(body)), "}"]


def _comment(text: str) -> list[str]:
    return wrapped(text.replace("**", "^"), "# ")


def _quoted(name: str) -> str:
    """A name of Python's, as R reads it in any locale. It holds no backtick or backslash."""
    return name if name.isascii() and not _RESERVED.fullmatch(name) else f"`{name}`"


def _string(text: str) -> str:
    def escaped(character: str) -> str:
        if character.isprintable():
            return f"\\{character}" if character in '"\\' else character
        is_allowed = character != "\0" and not "\ud800" <= character <= "\udfff"
        return f"\\U{{{ord(character) if is_allowed else 0xFFFD:x}}}"

    return f'"{"".join(map(escaped, text))}"'


def _is_plain(value: object) -> bool:
    """Whether R holds it as a vector, and not as a list."""
    parts = value if isinstance(value, tuple | list) else [value]
    return all(isinstance(part, str) for part in parts) or all(isinstance(p, int | sp.Expr) for p in parts)


def _literal(value: object, prefix: str = "") -> str:
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return _listed(f"{prefix}list(", [_literal(v, f"{_quoted(k)} = ") for k, v in value.items()], ")")
    if isinstance(value, tuple | list):
        opening = "character(" if not value else "c(" if _is_plain(value) else "list("
        return _listed(prefix + opening, list(map(_literal, value)), ")")
    if isinstance(value, Formula):
        return prefix + value.name
    if isinstance(value, str):
        return prefix + _string(value)
    if isinstance(value, bool):
        return prefix + str(value).upper()
    return prefix + number(cast("sp.Expr", sp.sympify(value, strict=True)), R)


def _listed(opening: str, parts: list[str], closing: str) -> str:
    """Parts between brackets: on one line where they fit. Else names fill lines, and others take one each."""
    line = f"{opening}{', '.join(parts)}{closing}"
    if len(line) + 8 <= LINE_LENGTH and "\n" not in line:
        return line
    lines: list[str] = []
    for part in parts:
        if lines and " " not in "".join(parts) and len(lines[-1] + part) + 12 <= LINE_LENGTH:
            lines[-1] += f", {part}"
        else:
            lines.append(part)
    return "\n".join([opening, _indented(",\n".join(lines)), closing])


def _indented(text: str) -> str:
    return "\n".join(f"  {line}" if line else "" for line in text.split("\n"))
