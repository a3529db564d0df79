"""`numeric statistic` with formulas, groups, independent samples, clusters and weights."""

import csv
import io
import json
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from scipy import stats
from typer.main import get_command

import numeric as nm
from numeric import plots
from numeric.cli.app import build_app

COMMAND = get_command(build_app())
PENGUINS = Path(__file__).parents[3] / "examples" / "penguins.csv"
X, Y, W = np.random.default_rng(0).gamma(3, size=(3, 24)).round(3)
ARM, SITE = np.repeat(["b", "a"], [9, 15]), np.tile(list("pqrstu"), 4)


def text_of(**columns):
    text = io.StringIO()
    csv.writer(text).writerows([columns, *zip(*columns.values(), strict=True)])
    return text.getvalue()


TRIAL = text_of(x=X, y=Y, w=W, arm=ARM, site=SITE)
RAGGED = text_of(old=X, new=[*Y[:10], *[""] * 14])


@pytest.fixture
def printed(tmp_path, capsys):
    def run(content, line):
        if isinstance(content, str):
            (tmp_path / "data.csv").write_text(content, encoding="utf-8", newline="")
            content = tmp_path / "data.csv"
        COMMAND.main(["statistic", str(content), *shlex.split(line)], standalone_mode=False)
        return capsys.readouterr().out

    return run


@pytest.fixture
def run(printed):
    return lambda content, line: json.loads(printed(content, f"{line} --format json"))


def limits(result):
    return pytest.approx((result["low"], result["high"]))


def test_the_difference_between_the_penguins_sexes_is_close_to_welchs(run):
    rows = list(csv.DictReader(PENGUINS.read_text().splitlines()))
    masses = [[float(row["body_mass_g"]) for row in rows if row["sex"] == sex] for sex in ("female", "male")]
    result = run(PENGUINS, "--column body_mass_g --by sex --contrast difference")
    assert (result["direction"], result["sizes"], result["n"]) == ("female - male", [165, 168], 333)
    welch = stats.ttest_ind(*masses, equal_var=False).confidence_interval()
    assert (result["low"], result["high"]) == pytest.approx(welch, abs=3)
    assert result["notes"][1].startswith("Left out 9 rows with a missing label in 'sex' (first: line 10).")


@pytest.mark.parametrize(
    ("line", "data", "options"),
    [
        ("-c x --clusters site", X, {"clusters": SITE}),
        ("-c x --weights w", X, {"weights": W}),
        ("-c x --by arm --contrast ratio -s sd", X, {"statistic": "sd", "groups": ARM, "contrast": "ratio"}),
        (
            "-s E(y)/E(x) --by arm --contrast difference --clusters site --weights w",
            (Y, X),
            {"statistic": "ratio", "groups": ARM, "contrast": "difference", "clusters": SITE, "weights": W},
        ),
        ("-c x --by arm -s E(b)/E(a)", (X[:9], X[9:]), {"statistic": "ratio", "paired": False}),
        (
            "-c x --by arm --group B --group a --contrast ratio",
            (X[:9], X[9:]),
            {"paired": False, "contrast": "ratio"},
        ),
        (
            "--sample x,y --sample w,y --contrast difference -s correlation",
            ((X, Y), (W, Y)),
            {"statistic": "correlation", "paired": False, "contrast": "difference"},
        ),
        (
            "-s E(x)/E(y)-E(w) --sample x,y --sample w",
            {"x": X, "y": Y, "w": W},
            {"statistic": "E(x)/E(y)-E(w)", "samples": [("x", "y"), "w"]},
        ),
        (
            "-c x -c y --unpaired --contrast ratio --weights w --weights x --clusters site",
            (X, Y),
            {"paired": False, "contrast": "ratio", "weights": (W, X), "clusters": (SITE, SITE)},
        ),
    ],
)
def test_the_flags_give_the_librarys_interval(run, line, data, options):
    assert tuple(nm.statistic_interval(data, **options)) == limits(run(TRIAL, line))


def test_without_a_contrast_each_group_has_its_own_interval(run):
    result = run(TRIAL, "-c x --by arm --clusters site")
    assert (result["group"], result["size"], result["n_clusters"]) == (["a", "b"], [15, 9], [6, 6])
    assert result["high"][1] == pytest.approx(nm.statistic_interval(X[:9], clusters=SITE[:9]).high)


@pytest.mark.parametrize("line", ["--unpaired --contrast ratio", "--unpaired -s ratio -c old -c new"])
@pytest.mark.parametrize("marks", [",.", "\t.", ";,"])
@pytest.mark.parametrize("content", [RAGGED, RAGGED.replace(",\r", "\r")], ids=["empty cells", "short rows"])
def test_independent_samples_keep_their_own_lengths(run, content, marks, line):
    result = run(content.translate(str.maketrans(",.", marks)), line)
    assert (result["groups"], result["sizes"]) == (["old", "new"], [24, 10])
    assert result["estimate"] == pytest.approx(X.mean() / Y[:10].mean())
    assert not any("Left out" in note for note in result["notes"])


@pytest.mark.parametrize(
    ("content", "line"), [(TRIAL, "-c x --by arm"), (RAGGED, "--unpaired")], ids=["long", "wide"]
)
def test_a_formula_may_hold_the_samples_fractions(run, content, line):
    pooled = X if content is TRIAL else np.append(X, Y[:10])
    assert run(content, f"{line} -s f1*E(X)+f2*E(Y)")["estimate"] == pytest.approx(pooled.mean())


def test_pairs_of_unequal_lengths_suggest_independent_samples(run):
    assert "--unpaired" in run(RAGGED, "-s ratio")["notes"][0]


@pytest.mark.parametrize(
    ("names", "line"),
    [
        (("Sepal.Width", "Sepal.Length"), "-s E(Sepal.Length)/E(Sepal.Width)"),
        (("Body mass (g)", "Food"), "-s E(food)/E(body_mass_g)"),
        (("income", "food"), "-s E(food)/E(income) -c income -c food"),
        (("income", "2019"), "-s E(X)/E(income) -c income -c 2"),
        (("y", "x"), "-s E(X)/E(Y)"),
        (("p", "q"), "-s E(X)/E(Y) -c q -c p"),
        (("n", "k"), "-s E(k)/E(N)"),
    ],
)
def test_a_formulas_variables_find_their_columns(run, names, line):
    result = run(text_of(**dict(zip(names, (X, Y), strict=True))), line)
    assert result["estimate"] == pytest.approx(Y.mean() / X.mean())


def test_a_column_that_a_formula_takes_for_a_constant_is_pointed_out(run):
    assert "write PI" in run(text_of(y=Y, pi=W), "-s E(y/pi)")["notes"][0]


def test_a_file_with_a_statistics_name_is_neither_read_nor_protected(run, printed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("variance").write_text("old")
    printed(TRIAL, "-c x -s variance -o variance --format json")
    assert json.loads(Path("variance").read_text())["estimate"] == pytest.approx(X.var())


def test_named_statistics_of_groups_need_no_sympy():
    arguments = ["statistic", str(PENGUINS), "-c", "body_mass_g", "--by", "species", "--clusters", "year"]
    code = f"import sys; sys.modules['sympy'] = None; from numeric.cli.app import main; main({arguments})"
    assert "Gentoo" in subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout


@pytest.mark.parametrize(
    ("cells", "line", "labels"),
    [
        (["10", "7", "007", "2", "b"], "", ["2", "007", "7", "10", "b"]),
        (['"a, b"', '"say ""hi"""', '5"', "5"], "", ["5", '5"', "a, b", 'say "hi"']),
        ([" a", "a ", '" a "', "a\N{NO-BREAK SPACE}", "b"], "", ["a", "b"]),
        (["\N{LATIN SMALL LETTER E WITH ACUTE}", "e\N{COMBINING ACUTE ACCENT}"], "", ["\xe9"]),
        (["None", "drug", "NA", "."], "", ["None", "drug"]),
        (["EU", "NA"], "--keep-label NA", ["EU", "NA"]),
        (["EU", "NA", "AS", "."], "--group NA --group AS", ["NA", "AS"]),
        (["a", "b", "?"], "--missing ?", ["a", "b"]),
    ],
)
def test_labels_are_text(run, cells, line, labels):
    rows = [f"{value},{cells[k % len(cells)]}" for k, value in enumerate(X)]
    assert run("\n".join(["x,g", *rows]), f"--by g {line}")["group"] == labels


def test_a_group_that_is_named_is_no_summary(run):
    content = text_of(g=["a", "a", "Mean"] * 3, x=[1, 3, 2, 4, 6, 5, 7, 9, 8])
    assert run(content, "--by g --keep-label Mean")["size"] == [3, 6]


def test_labels_that_differ_only_in_case_are_kept_apart_with_a_note(run):
    result = run(text_of(x=X, g=["male", "Male", "female"] * 8), "--by g")
    assert len(result["group"]) == 3
    assert "'Male' and 'male' differ only in letter case" in result["notes"][0]


def test_labels_come_from_workbooks_and_arrays(run, tmp_path):
    book = openpyxl.Workbook()
    for row in [("x", "g"), *zip(X, [10, 2, "007"] * 8, strict=True)]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    np.save(tmp_path / "a.npy", np.column_stack([X, [10, 2] * 12]))
    assert run(tmp_path / "a.xlsx", "--by g")["group"] == ["2", "007", "10"]
    assert run(tmp_path / "a.npy", "--by 2 --contrast ratio")["direction"] == "2 / 10"


def test_labels_stay_text_in_every_format(printed, tmp_path):
    labels = ["=1+1", r"[bold]$\oops$" + "\x1b"]
    content, line = text_of(x=X, g=labels * 12), "--by g --contrast difference"
    (row,) = csv.DictReader(printed(content, f"{line} --format csv").splitlines())
    assert (row["group_1"], row["size_1"], row["direction"][:8]) == ("'=1+1", "12", "'=1+1 - ")
    assert json.loads(printed(content, f"{line} --format json"))["groups"] == labels
    table = printed(content, f"{line} --plot {shlex.quote(str(tmp_path / 'a.svg'))}")
    assert r"[bold]$\oops$\x1b: 12 observations" in table
    assert "oops" in (tmp_path / "a.svg").read_text()


def test_a_plot_has_the_estimate_the_limits_and_the_value_for_equal_groups():
    result = nm.statistic_interval(X, groups=ARM, contrast="ratio")
    axes = result.plot(plots.new_axes())
    assert axes.collections[0].get_segments()[0][:, 0] == pytest.approx(tuple(result))
    assert [line.get_xdata()[0] for line in axes.lines] == pytest.approx([result.estimate, 1])


@pytest.mark.parametrize(
    ("content", "line", "message"),
    [
        (PENGUINS, "-c body_mass_g --by sex --require-labels", r"9 missing labels \(first: line 10\); fill"),
        (PENGUINS, "-c body_mass_g --by species --contrast ratio", "3 groups .* choose 2 with --group"),
        (text_of(x=X, g=["a"] * 24), "--by g --contrast ratio", "every row that is used has the label 'a'"),
        (
            text_of(x=X, g=["a", "b", "A"] * 8),
            "--by g --contrast ratio",
            "'A' and 'a' differ only in letter case",
        ),
        (
            text_of(x=X, g=["a", "b", "a."] * 8),
            "--by g --contrast ratio",
            "'a' and 'a.' differ only in a final stop",
        ),
        (
            text_of(x=X, g=["a", "b", "\uff41"] * 8),
            "--by g --contrast ratio",
            "differ only in .* letters' form",
        ),
        (text_of(x=X, g=["a"] * 23 + ["b"]), "--by g", "group 'b' has 1 observation"),
        (text_of(x=X, g=["a"] * 23 + ["b"]), "--by g --contrast ratio", "group 'b' has 1 observation"),
        (text_of(x=X, g=["a"] * 24), "--clusters g", "a single cluster"),
        (text_of(x=X, w=[1, 2, -3] * 8), "--weights w", r"8 negative weights \(first: -3, line 4\)"),
        (TRIAL, "-c x --by arm --group c", "no group 'c'; its labels are 'a', 'b'"),
        (TRIAL, "-c x --by arm --group a --group A", "names a group twice"),
        (TRIAL, "-c x --by arm -s E(c)/E(a)", "only some of the formula's"),
        (TRIAL, "-s 'E(body mass)'", "write _ for each space"),
        (TRIAL, "-c x -c y --unpaired", "give --contrast"),
        (TRIAL, "-c x -c y --unpaired -s correlation", "with --contrast"),
        (TRIAL, "-c x --by site --clusters site", "group 'p' has a single cluster"),
        (TRIAL, "-c x --group a", "name that column with --by"),
        (TRIAL, "-c x -c y --contrast ratio", "needs --by .* or --unpaired"),
        (TRIAL, "-c x -c y", "add --unpaired and --contrast"),
        (TRIAL, "-c x --weights w --weights y", "give --weights once"),
        (RAGGED, "-s E(food)/E(income)", "the formula has 'food', but there is no such column"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_mistake_is_named(run, content, line, message):
    with pytest.raises(ValueError, match=message):
        run(content, line)
