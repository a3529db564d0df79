"""Fuzz the formula parser: any text gives a formula or a ValueError, and quickly.

pip install atheris
python tests/fuzz/formula_parser.py -max_total_time=120 -timeout=10
"""

import sys
from contextlib import suppress

from expansions.formulas import calls, parser
from expansions.formulas.writing import latex, text

LEAVES = ["x", "y", "lambda", "x + y", "(x + y + 1)^99", "E(X)", "pi", "0", "1", "2", "-1", "9", "0.5", "1/3"]
LEAVES += ["999", "1e-9", "1e99", "1e999", "123456789.123456789"]
FUNCTIONS = sorted(calls.FUNCTIONS)


def well_formed(choices, depth=0):
    """Random text seldom gets past the grammar, so most inputs are read as choices in it."""
    kind, which = divmod(next(choices, 0), 64)
    if kind == 0 or depth > 12:
        return LEAVES[which % len(LEAVES)]
    left = well_formed(choices, depth + 1)
    if kind > 1:
        return f"({left}){'+-*/^^'[which % 6]}({well_formed(choices, depth + 1)})"
    name = FUNCTIONS[which % len(FUNCTIONS)]
    second = f", {well_formed(choices, depth + 1)}" if name.lower() in ("min", "max") else ""
    return f"{name}({left}{second})"


def formula_from(data):
    return well_formed(iter(data[1:])) if data[:1] >= b"\x40" else data[1:].decode(errors="replace")


def read_one(data):
    formula = None
    with suppress(ValueError):
        formula = parser.parse(formula_from(data))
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
    atheris.Setup(sys.argv, read_one)
    atheris.Fuzz()
