import csv
import io
import json
import os
import subprocess
import sys
from importlib.metadata import version

import pytest

from numeric.cli.app import main
from numeric.cli.output import Format, Output


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data.csv").write_text("x\n1\n2\nNA\n4\n8\n", encoding="utf-8")

    def run(*arguments):
        with pytest.raises(SystemExit) as ending:
            main(["statistic", *arguments])
        return ending.value.code, *capsys.readouterr()

    return run


def test_json_is_valid_with_an_infinite_limit_and_notes_go_to_standard_error(run):
    _, out, err = run("data.csv", "--alternative", "less", "--format", "json")
    result = json.loads(out, parse_constant=pytest.fail)
    assert (result["estimate"], result["low"], result["n"], result["format_version"]) == (3.75, None, 4, 1)
    assert err.splitlines() == [f"Note: {note}" for note in result["notes"]]
    assert "Left out 1 of 5 rows" in err


def test_a_files_ending_chooses_its_format_and_every_digit_is_kept(run, tmp_path):
    assert [run("data.csv", "-o", name)[:2] for name in ("out.json", "out.CSV")] == [(0, "")] * 2
    (row,) = csv.DictReader(io.StringIO((tmp_path / "out.CSV").read_text(encoding="utf-8")))
    assert float(row["high"]) == json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))["high"]


def test_text_is_not_a_formula_in_csv(capsys):
    Output(Format.csv).write_table({"=1+1": [-1.5], "name": ["@SUM(A1)"]})
    assert capsys.readouterr().out == "'=1+1,name\n-1.5,'@SUM(A1)\n"


@pytest.mark.parametrize("column", ["1", "other"])
def test_a_columns_name_is_not_a_control_sequence_or_markup(run, tmp_path, column):
    (tmp_path / "odd.csv").write_text("\x1b[2J[bold]x\n1\n2\n3\n", encoding="utf-8")
    _, out, err = run("odd.csv", "--column", column)
    assert r"\x1b[2J[bold]x" in out + err
    assert "\x1b" not in out + err


@pytest.mark.parametrize("name", ["data.csv", "./data.csv", "link.csv"])
def test_the_input_is_never_overwritten(run, tmp_path, name):
    before = (tmp_path / "data.csv").read_bytes()
    os.link("data.csv", "link.csv")
    status, _, err = run("data.csv", "-o", name)
    assert (status, (tmp_path / "data.csv").read_bytes()) == (1, before)
    assert "is an input" in err


def test_a_failed_write_leaves_the_old_file_and_no_draft(run, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "out.csv").write_text("old", encoding="utf-8")
    monkeypatch.setattr(os, "fsync", full)
    assert run("data.csv", "-o", "out.csv") == (
        1,
        "",
        "error: cannot write out.csv: No space left on device\n",
    )
    assert (tmp_path / "out.csv").read_text(encoding="utf-8") == "old"
    assert sorted(os.listdir()) == ["data.csv", "out.csv"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.csv"], "absent.csv: No such file"),
        (["data.csv", "-o", "no/out.csv"], "there is no folder no"),
        (["data.csv", "-o", "out.xlsx"], "cannot write a result as .xlsx"),
    ],
)
def test_a_wrong_path_is_one_message(run, arguments, message):
    status, out, err = run(*arguments)
    assert (status, out, len(err.splitlines())) == (1, "", 1)
    assert message in err


@pytest.mark.parametrize(
    "command",
    [
        ["statistic", "absent.csv", "-o"],
        ["parameter", "absent.csv", "--family", "poisson", "-o"],
        ["spectrum", "absent.csv", "--plot"],
        ["density", "absent.csv", "--plot"],
        ["coverage", "no-such-study", "-o"],
    ],
)
@pytest.mark.parametrize(
    "is_folder", [False, pytest.param(True, marks=pytest.mark.skipif(os.name == "nt", reason="no such mode"))]
)
def test_a_read_only_destination_is_refused_before_any_work(command, is_folder, tmp_path, capsys):
    old = tmp_path / ("old.png" if "--plot" in command else "old.csv")
    old.write_bytes(b"old")
    (tmp_path if is_folder else old).chmod(0o555)
    with pytest.raises(SystemExit, match="1"):
        main([*command, str(old)])
    tmp_path.chmod(0o755)
    assert "is read-only" in capsys.readouterr().err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_the_version_is_the_distributions(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"edgewise {version('edgewise')}\n"


def test_an_unforeseen_error_is_one_message(run, monkeypatch):
    monkeypatch.setattr("numeric.cli.statistic.columns_in", lambda *_, **__: 1 / 0)
    status, out, err = run("data.csv")
    assert (status, out, len(err.splitlines())) == (1, "", 1)
    assert "ZeroDivisionError" in err


def test_a_script_that_exits_is_not_taken_for_a_success(run, tmp_path):
    (tmp_path / "script.py").write_text("raise SystemExit(0)", encoding="utf-8")
    status, _, err = run("data.csv", "--statistic", "script.py")
    assert status == 1
    assert "cannot import script.py" in err


def test_an_interrupt_ends_quietly(run, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("numeric.cli.statistic.columns_in", interrupt)
    assert run("data.csv") == (130, "", "")


def test_standard_input_is_read_and_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "numeric", "statistic"]
    done = subprocess.run(command, input=b"1\n2\n4\n", stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert done.stderr == b""


def test_a_columns_name_is_not_mathematics_in_a_plot(tmp_path):
    data, plot = tmp_path / "data.csv", tmp_path / "plot.svg"
    data.write_text("$ per \\item_$\n" + "\n".join(str(k**0.5) for k in range(30)), encoding="utf-8")
    with pytest.raises(SystemExit, match="0"):
        main(["density", str(data), "--plot", str(plot)])
    assert "per \\item_" in plot.read_text(encoding="utf-8")


def test_a_file_past_the_limit_is_refused(run, monkeypatch):
    monkeypatch.setattr("numeric.cli.reading.unpacking.MAX_FILE_BYTES", 5)
    assert run("data.csv") == (1, "", "error: data.csv is larger than 5 bytes, which is the limit\n")


def test_an_option_that_takes_one_value_warns_of_a_second(run):
    status, out, err = run(
        "data.csv", "-s", "mean", "--statistic", "variance", "--missing", "a", "--missing", "b"
    )
    assert (status, "statistic=variance" in out) == (0, True)
    assert err.count("takes one value") == err.count("--statistic takes one value, but was given 2") == 1


@pytest.mark.parametrize("command", [[], ["density"], ["coverage"]])
def test_the_help_shows_no_value_beside_a_flag(command, capsys):
    with pytest.raises(SystemExit):
        main([*command, "--help"])
    assert "bool" not in capsys.readouterr().out.lower()


def test_an_error_names_the_flag_and_not_pythons_keyword(run):
    assert "error: --confidence-level must lie" in run("data.csv", "--level", "95")[2]
    assert "error: --resamples is 0" in run("data.csv", "--method", "percentile", "--resamples", "0")[2]
