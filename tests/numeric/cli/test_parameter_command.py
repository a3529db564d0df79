import json

import pytest
from scipy import stats
from typer.testing import CliRunner

from numeric.cli.app import build_app


def run(*arguments):
    return CliRunner().invoke(build_app(), ["parameter", *map(str, arguments), "--format", "json"])


@pytest.mark.parametrize(("method", "peer"), [("auto", "wilson"), ("exact", "exact")])
def test_a_file_and_a_count_both_give_scipys_interval(tmp_path, method, peer):
    (tmp_path / "trials.csv").write_text("hit\n1\n0\n0\n1\n0\n", encoding="utf-8")
    expected = stats.binomtest(2, 5).proportion_ci(method=peer)
    for source in ([tmp_path / "trials.csv"], ["--count", 2, "--size", 5]):
        result = json.loads(run(*source, "--family", "binomial", "--method", method).stdout)
        assert (result["low"], result["high"]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["--count", 2], "go together"), (["a.csv", "--count", 2, "--size", 5], "either")],
)
def test_a_count_needs_a_size_and_no_file(arguments, message):
    assert message in str(run(*arguments, "--family", "poisson").exception)
