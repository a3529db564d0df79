import ast
import doctest
import importlib
import inspect
import os
import re
import signal
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest
import sympy
import typer
from typer.testing import CliRunner

import expansions as ex
import numeric as nm

ROOT = Path(__file__).parents[1]
PUBLIC = {
    f"{package.__name__}.{name}": getattr(package, name) for package in (ex, nm) for name in package.__all__
}
LAYERS = ["expansions", "numeric"]


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], cwd=ROOT, capture_output=True, text=True)


@pytest.mark.parametrize(
    "name", [name for name, value in PUBLIC.items() if not isinstance(value, sympy.Symbol)]
)
def test_a_public_name_has_a_docstring_with_an_example(name):
    assert doctest.DocTestParser().get_examples(PUBLIC[name].__doc__)


@pytest.mark.parametrize("package", [ex, nm])
def test_nothing_is_exported_by_accident(package):
    names = {
        name
        for name, value in vars(package).items()
        if not name.startswith("_") and not inspect.ismodule(value)
    }
    assert names == set(package.__all__)


@pytest.mark.parametrize("layer", LAYERS)
def test_the_help_of_each_command_has_an_example(layer):
    app = importlib.import_module(f"{layer}.cli.app").build_app()
    for command in [[], *([name] for name in typer.main.get_command(app).commands)]:
        assert "Example" in CliRunner().invoke(app, [*command, "--help"]).output


def test_numeric_help_imports_neither_sympy_nor_matplotlib():
    done = python("-X", "importtime", "-m", "numeric", "--help")
    imported = {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "numpy" in imported
    assert not imported & {"sympy", "matplotlib"}


@pytest.mark.skipif(os.name == "nt", reason="a console's Ctrl-C cannot be sent to one process")
@pytest.mark.parametrize("layer", LAYERS)
def test_an_interrupt_during_the_imports_is_quiet(layer, tmp_path):
    for slow in ("numpy", "sympy"):
        (tmp_path / f"{slow}.py").write_text("import signal\nsignal.raise_signal(signal.SIGINT)\n")
    done = subprocess.run(
        [sys.executable, "-c", f"import _edgewise_commands; _edgewise_commands.{layer}()", "--help"],
        env=os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (-signal.SIGINT, b"")


@pytest.mark.parametrize("layer", LAYERS)
def test_importing_a_package_leaves_its_command_the_arguments_and_the_signals_alone(layer):
    done = python(
        "-c",
        "import signal, sys, numpy, scipy.special, sympy\n"
        "del sys.argv, sys.orig_argv, signal.signal\n"
        f"import {layer}\n"
        f"print([name for name in sys.modules if name.startswith(('{layer}.cli', 'typer'))])",
    )
    assert (done.stdout.strip(), done.stderr) == ("[]", "")


@pytest.mark.parametrize("layer", LAYERS)
def test_each_command_states_the_version(layer):
    app = importlib.import_module(f"{layer}.cli.app").build_app()
    assert CliRunner().invoke(app, ["--version"]).output == f"edgewise {version('edgewise')}\n"


@pytest.mark.parametrize("layer", LAYERS)
def test_every_limit_stands_in_one_file(layer):
    assigned = {
        path.relative_to(ROOT).as_posix()
        for path in (ROOT / layer).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) and re.match("_?M(AX|IN)_", node.id)
    }
    assert assigned == {f"{layer}/limits.py"}


def test_the_page_of_limits_has_every_limit_and_no_other():
    page = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    limits = [
        (f"{value:,}", name)
        for layer in LAYERS
        for name, value in vars(importlib.import_module(f"{layer}.limits")).items()
        if name.startswith(("MAX_", "MIN_"))
    ]
    assert sorted(re.findall(r"\| ([\d,.]+) \| `(\w+)` \|", page)) == sorted(limits)
