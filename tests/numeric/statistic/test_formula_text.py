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


def test_n_and_the_fractions_are_those_of_the_data():
    assert nm.statistic_interval(X, "n/(n - 1)*Var(X)").estimate == pytest.approx(X.var(ddof=1))
    pooled = nm.statistic_interval((X, Y[:10]), "f1*Var(X) + f2*Var(Y)", paired=False)
    assert pooled.estimate == pytest.approx(0.8 * X.var() + 0.2 * Y[:10].var())
    ratio = nm.statistic_interval((X, Y[:10]), "n/(n - 1)*Var(X)", paired=False, contrast="ratio")
    assert ratio.estimate == pytest.approx(X.var(ddof=1) / Y[:10].var(ddof=1))


def test_a_constant_without_a_value_is_refused():
    with pytest.raises(ValueError, match=r"no value for p; .*given\(p=2\)"):
        nm.statistic_interval(X, "E(X)^p")
