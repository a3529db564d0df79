import json
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from typer.testing import CliRunner

import numeric as nm
from expansions.cli.app import main as expansions
from numeric.cli.app import build_app

ENGEL = Path(__file__).parents[3] / "examples" / "engel.csv"
INCOME, FOOD = np.loadtxt(ENGEL, delimiter=",", skiprows=1).T


def run(*arguments):
    return CliRunner().invoke(
        build_app(), ["statistic", str(ENGEL), *map(str, arguments), "--format", "json"]
    )


def generated(formula, folder):
    with pytest.raises(SystemExit, match="0"):
        expansions(["generate", formula, "--order", "1", "--studentize", "-o", str(folder / "own.py")])
    return folder / "own.py"


def test_the_options_reach_the_interval():
    flags = ["--order", 2, "--level", 0.9, "--upper-bound", 0.64]
    result = json.loads(run("-c", "foodexp", "-c", "income", "-s", "ratio", *flags).stdout)
    expected = nm.statistic_interval((FOOD, INCOME), "ratio", order=2, confidence_level=0.9)
    assert (result["low"], result["high"]) == pytest.approx((expected.low, 0.64))


def test_a_new_statistic_goes_from_text_to_an_interval_in_two_commands(tmp_path):
    def peer(food, income, axis):
        return 1 - np.sqrt(food * income).mean(axis) / np.sqrt(food.mean(axis) * income.mean(axis))

    module = generated("1 - E(sqrt(foodexp*income))/sqrt(E(foodexp)*E(income))", tmp_path)
    result = json.loads(run("--statistic", module).stdout)
    bca = stats.bootstrap((FOOD, INCOME), peer, paired=True, rng=0)
    assert result["columns"] == ["foodexp", "income"]
    assert result["estimate"] == pytest.approx(peer(FOOD, INCOME, 0))
    assert (result["low"], result["high"]) == pytest.approx(bca.confidence_interval, abs=bca.standard_error)


def test_columns_that_cross_the_variables_names_are_pointed_out(tmp_path):
    done = run("-c", "income", "-c", "foodexp", "-s", generated("E(income)/E(foodexp)", tmp_path))
    assert "'income' for foodexp" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["-s", "ratio", "-c", "income"], "needs 2 columns"), (["-s", "mine/ratio"], "ends in .py")],
)
def test_a_mistake_is_named(arguments, message):
    assert message in str(run(*arguments).exception)
