"""A likelihood's modules, in Python and in R, give what the symbolic results do."""

import shutil
import subprocess

import numpy as np
import pytest
from scipy import stats

import expansions as ex
from expansions import n, x

VALUES = {"size": 2, "mean": 3}
needs_r = pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")


@pytest.fixture(scope="module")
def counts():
    return ex.Likelihood("negative binomial")


@pytest.fixture(scope="module")
def gompertz():
    return ex.Likelihood("log(b*c) + c + b*X - c*exp(b*X)", dict.fromkeys("bc", (0, None)), (0, None))


def in_r(source, calls, directory):
    (directory / "module.R").write_text(source, encoding="utf-8")
    code = f'source("module.R"); cat(sprintf("%.15g", unlist(list({calls}))))'
    run = subprocess.run(["Rscript", "-e", code], cwd=directory, capture_output=True, text=True, check=True)
    return list(map(float, run.stdout.split()))


def test_a_family_with_standing_expectations_stands_alone(counts):
    source = ex.generate(counts)
    assert "expansions" not in source
    module, given = counts.compile(), counts.given(VALUES)
    assert module.information(**VALUES) == pytest.approx(np.array(given.information, dtype=float))
    assert module.bias(10, **VALUES) == pytest.approx({"size": 1.514174109, "mean": 0})
    assert module.bartlett_factor("size", **VALUES) == pytest.approx(float(given.bartlett_factor("size")))
    assert module.log_density([4, 0.5, -1], **VALUES) == pytest.approx(
        stats.nbinom(2, 0.4).logpmf([4, 0.5, -1])
    )
    assert module.information(size=[[1], [2]], mean=[1, 2, 3]).shape == (2, 3, 2, 2)


def test_an_expansions_module_takes_the_parameters_that_are_left(gompertz):
    expansion = gompertz.expand("b", order=1, studentize=True)
    module, given = expansion.given(c=2).compile(), expansion.given(b=3, c=2)
    assert module.cdf(0.5, 40, b=3) == pytest.approx(float(given.cdf().subs({x: 0.5, n: 40})))
    assert module.bias(40, b=3) == pytest.approx(float(given.bias.subs(n, 40)))


def test_a_module_refuses_values_for_which_it_has_no_accurate_number():
    gamma = ex.Likelihood("gamma").compile()
    with pytest.raises(ValueError, match="outside its range"):
        gamma.bias(10, shape=-1, scale=1)
    with pytest.raises(ValueError, match="loses its digits"):
        gamma.bartlett_factor("shape", shape=1e7)
    with pytest.raises(TypeError, match="give scale"):
        gamma.information(shape=1)


@needs_r
def test_r_gives_what_python_does(counts, gompertz, tmp_path):
    python, m = counts.compile(), "size = 2, mean = 3"
    calls = f'information({m}), bias(10, {m}), bartlett_factor("mean", "size", {m}), log_density(4, {m})'
    expected = [*python.information(**VALUES).flat, *python.bias(10, **VALUES).values()]
    expected += [python.bartlett_factor(**VALUES), python.log_density(4, **VALUES)]
    assert in_r(ex.generate(counts, language="r"), calls, tmp_path) == pytest.approx(expected)

    expansion = gompertz.expand("c", order=1)
    found = in_r(ex.generate(expansion, language="r"), "cdf(0.5, 40, b = 3, c = c(1, 2))", tmp_path)
    assert found == pytest.approx(expansion.compile().cdf(0.5, 40, b=3, c=[1, 2]))
