import importlib
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy as sp

import numeric._generated
from expansions import catalogue
from expansions.codegen.emitter import formulas_in

FOLDER = Path(numeric._generated.__file__).parent
RANGES = [(0.1, 0.9), (1.1, 4.0), (-0.9, 0.9), (5.0, 9.0)]


def test_every_generated_module_has_its_topic():
    assert sorted(path.stem for path in FOLDER.glob("[!_]*.py")) == catalogue.topics()


@pytest.mark.parametrize("topic", catalogue.topics())
def test_the_generated_module_is_fresh_and_agrees_with_mpmath(topic):
    written = (FOLDER / f"{topic}.py").read_text(encoding="utf-8")
    assert written == catalogue.source(topic), "stale: run `make generate`"
    module = importlib.import_module(f"numeric._generated.{topic}")
    for formula in formulas_in(catalogue.entries(topic)):
        compared = 0
        for point, exact in exact_values(formula):
            computed = np.ravel(getattr(module, formula.name)(*point))
            assert computed == pytest.approx(exact, rel=1e-8, abs=1e-11), (formula.name, point)
            compared += 1
        assert compared, f"{formula.name} is real and finite at none of the points tried"


def exact_values(formula, wanted=3):
    """Points inside the formula's domain, with its values there to 40 digits."""
    rng = np.random.default_rng(0)
    for attempt in range(80):
        # The first points take every argument from one range, the later ones mix them.
        ranges = [RANGES[attempt if attempt < 4 else rng.integers(4)] for _ in formula.arguments]
        point = [rng.uniform(*limits) for limits in ranges]
        with mpmath.workdps(40):
            known = dict(zip(formula.arguments, map(mpmath.mpf, point), strict=True))
            try:
                yield point, [float(evaluate(result, known)) for result in formula.results]
            except (ArithmeticError, TypeError):
                continue
        if not (wanted := wanted - 1):
            return


def evaluate(expression, known):
    if expression not in known:
        if expression.is_Add or expression.is_Mul or expression.is_Pow:
            parts = [evaluate(part, known) for part in expression.args]
            combine = mpmath.fsum if expression.is_Add else mpmath.fprod
            value = parts[0] ** parts[1] if expression.is_Pow else combine(parts)
        else:
            numbers = {symbol: sp.Float(known[symbol], 40) for symbol in expression.free_symbols}
            value = mpmath.mpmathify(expression.xreplace(numbers).evalf(40))
        if mpmath.im(value) != 0 or mpmath.isnan(value):
            raise ArithmeticError("outside the domain")
        known[expression] = value
    return known[expression]
