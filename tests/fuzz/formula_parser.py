"""Fuzz the formula parser: any text gives a formula or a ValueError, and quickly.

pip install atheris
python tests/fuzz/formula_parser.py -max_total_time=120 -timeout=10
"""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import sympy as sp

from expansions.formulas import calls, parser, typeset
from expansions.formulas.writing import latex, text

LEAVES = ["x", "y", "lambda", "x + y", "(x + y + 1)^99", "E(X)", "pi", "0", "1", "2", "-1", "9", "0.5", "1/3"]
LEAVES += ["999", "1e-9", "1e99", "1e999", "123456789.123456789", "n", "X_i", r"\mu'_2", "λ₃", "e"]
FUNCTIONS = sorted(name for name in calls.FUNCTIONS if not name.startswith("He") or name in ("He3", "He64"))
FUNCTIONS += ["g", "g''", "g^{(40)}", "phi'", "psi''", r"\sum_i", r"\overline", "Phi^{-1}", "log^2"]
FORMS = [f"({{}}){operator}({{}})" for operator in ("+", "-", "*", "/", "^", "^", "", "!")]
FORMS += [
    r"\frac{{{}}}{{{}}}",
    r"\sqrt[{}]{{{}}}",
    "|{}| ({})",
    "P({} <= {})",
    "E({} | {} > 0)",
    "I(0 < {} = {})",
]
WORDS = [*typeset.OPERATORS, *typeset.OPENING, *typeset.CLOSING, *typeset.COMMANDS, *FUNCTIONS, *LEAVES]
WORDS += [r"\left", r"\right", r"\mathrm{", r"\prime", r"\\", "_{i=1}^n", "and", "²", "⁻", "₁", "½", "X̄", "'"]


def well_formed(choices, depth=0):
    """Random text seldom gets past the grammar, so many inputs are read as choices in it."""
    kind, which = divmod(next(choices, 0), 64)
    if kind == 0 or depth > 12:
        return LEAVES[which % len(LEAVES)]
    if kind > 1:
        return FORMS[which % len(FORMS)].format(*(well_formed(choices, depth + 1) for _ in range(2)))
    name = FUNCTIONS[next(choices, 0) % len(FUNCTIONS)]
    count = len(getattr(calls.FUNCTIONS.get(name), "parameters", "x"))
    return f"{name}({', '.join(well_formed(choices, depth + 1) for _ in range(count))})"


def formula_from(data):
    """A well-formed formula, a row of known words, or any text, as the first byte says."""
    if data[:1] >= b"\xa0":
        return well_formed(iter(data[1:]))
    if data[:1] >= b"\x50":
        return " "[: data[0] % 2].join(WORDS[choice % len(WORDS)] for choice in data[1:])
    return data[1:].decode(errors="replace")


def read_one(data):
    written, formula = formula_from(data), None
    try:
        formula = parser.read(written, functions={"g": sp.Function("g")}, claim=len(data) % 2 == 0).expression
    except ValueError as error:
        if written.strip() and not str(error).endswith("^"):  # it has no pointer
            raise
    with suppress(ValueError):
        parser.names_in(written)
    if formula is not None:
        assert text(formula)
        assert latex(formula)


if __name__ == "__main__":
    import atheris

    for module in [module for name, module in sys.modules.items() if name.startswith("expansions.formulas.")]:
        for value in vars(module).values():
            for function in vars(value).values() if isinstance(value, type) else [value]:
                if hasattr(function, "__code__") and function.__module__ == module.__name__:
                    atheris.instrument_func(function)
    dictionary = Path(tempfile.mkdtemp()) / "words.dict"
    dictionary.write_text("".join('"{}"\n'.format("".join(f"\\x{b:02x}" for b in w.encode())) for w in WORDS))
    atheris.Setup([*sys.argv, f"-dict={dictionary}"], read_one)
    atheris.Fuzz()
