import ast
import runpy
from pathlib import Path

import pytest

from derivations.errata import page as errata

ROOT = Path(__file__).parents[2]
PAGES = [path for path in sorted(ROOT.glob("derivations/*/*.py")) if path.parent.name != "errata"]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda path: f"{path.parent.name}/{path.stem}")


@each_page
def test_a_page_passes_its_own_checks(page, tmp_path, monkeypatch):
    assert "assert" in page.read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("EDGEWISE_FULL_SIZE", raising=False)
    runpy.run_path(str(page), run_name="__main__")


@each_page
def test_a_page_uses_only_the_public_interface(page):
    nodes = list(ast.walk(ast.parse(page.read_text(encoding="utf-8"))))
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [name.name for node in nodes if isinstance(node, ast.Import) for name in node.names]
    assert [name for name in modules if name.startswith(("expansions.", "numeric."))] == []


def test_every_erratum_holds_and_the_page_lists_it():
    assert (ROOT / "docs/errata.md").read_text(encoding="utf-8") == errata.page(), "run `make generate`"
