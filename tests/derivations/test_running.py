import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
import sympy as sp
from matplotlib.figure import Figure

from derivations import reproduce
from derivations.running import save, show, size


@pytest.fixture(autouse=True)
def _elsewhere_and_with_no_size(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("EDGEWISE_SIZE", raising=False)
    monkeypatch.delenv("EDGEWISE_FULL_SIZE", raising=False)


@pytest.mark.parametrize(
    ("environment", "expected"),
    [
        ({}, (1, 1)),
        ({"EDGEWISE_SIZE": "standard"}, (2, 3)),
        ({"EDGEWISE_SIZE": "paper"}, (3, 3)),
        ({"EDGEWISE_SIZE": "", "EDGEWISE_FULL_SIZE": "1"}, (3, 3)),
        ({"EDGEWISE_SIZE": "quick", "EDGEWISE_FULL_SIZE": "1"}, (1, 1)),
    ],
)
def test_the_environment_chooses_the_size(environment, expected, monkeypatch):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    assert (size(quick=1, standard=2, paper=3), size(quick=1, paper=3)) == expected


def test_an_unknown_size_is_refused_before_any_page_runs(monkeypatch):
    monkeypatch.setenv("EDGEWISE_SIZE", "full")
    assert "quick, standard, paper" in reproduce.main([Path("any.py")])
    assert not reproduce.OUTPUT.exists()


def test_a_script_prints_text_and_saves_its_figures(capsys):
    show(r"the mean $\mu =$", sp.pi / 2)
    save(Figure(figsize=(1, 1)), "empty")
    assert capsys.readouterr().out == "the mean mu = pi/2\n"
    assert Path("build/figures/empty.png").read_bytes().startswith(b"\x89PNG")


def test_a_notebook_typesets_formulas_and_shows_its_figures(monkeypatch):
    shown = []
    ipython = SimpleNamespace(get_ipython=lambda: SimpleNamespace(kernel=None))
    display = SimpleNamespace(display=shown.append, Math=str, Image=lambda data, alt: data[:4])
    figure = Figure(figsize=(1, 1))
    monkeypatch.setitem(sys.modules, "IPython", ipython)
    monkeypatch.setitem(sys.modules, "IPython.display", display)
    show(r"the mean $\mu =$", sp.pi / 2)
    show(sp.pi)
    save(figure, "empty")
    assert shown == [r"\text{the mean }\mu =\ \frac{\pi}{2}", sp.pi, b"\x89PNG"]
    assert not Path("build").exists()


def test_a_failure_is_reported_after_every_page_has_run(capsys):
    Path("paper").mkdir()
    Path("paper/bad.py").write_text("assert 1 > 2, 'a false claim'")
    Path("paper/good.py").write_text("import os; print(os.environ['EDGEWISE_SIZE'])")
    failure = reproduce.main([Path("paper/bad.py"), Path("paper/good.py")])
    assert "bad.txt" in failure
    assert "good.txt" not in failure
    assert "1 of 2 passed" in capsys.readouterr().out
    assert "a false claim" in Path("build/reproduce/paper/bad.txt").read_text()
    assert Path("build/reproduce/paper/good.txt").read_text() == "standard\n"


def test_the_slowest_pages_exist_and_start_first():
    pages = reproduce.longest_first(sorted(reproduce.ROOT.glob("derivations/*/*.py")))
    assert [reproduce.name_of(page) for page in pages[: len(reproduce.SLOWEST)]] == reproduce.SLOWEST
