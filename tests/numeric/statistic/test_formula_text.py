import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import numeric as nm

X, Y = np.random.default_rng(0).gamma(3, size=(2, 40))


def test_a_formula_gives_the_interval_of_its_name():
    result = nm.statistic_interval(X, "sqrt(E(X^2) - E(X)^2)/E(X)")
    assert tuple(result) == pytest.approx(tuple(nm.statistic_interval(X, "cv")))
    assert result.statistic == "sqrt(E(X^2) - E(X)^2)/E(X)"


def test_a_formulas_variables_are_matched_to_the_columns_names():
    frame = pd.DataFrame({"other": 1, "income": Y, "spent": X})
    expected = tuple(nm.statistic_interval((X, Y), "ratio"))
    assert tuple(nm.statistic_interval(frame, "E(spent)/E(income)")) == pytest.approx(expected)


def test_a_name_loads_no_sympy_even_when_it_is_mistyped():
    program = (
        "import contextlib, sys, numeric\n"
        "numeric.statistic_interval([1, 2, 4], 'sd')\n"
        "with contextlib.suppress(ValueError): numeric.statistic_interval([1, 2, 4], 'varaince')\n"
        "sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
