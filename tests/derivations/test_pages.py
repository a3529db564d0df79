import ast
import re
from pathlib import Path

import pytest

from derivations.errata import page as errata

ROOT = Path(__file__).parents[2]
PAGES = [path for path in sorted(ROOT.glob("derivations/*/*.py")) if path.parent.name != "errata"]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda path: f"{path.parent.name}/{path.stem}")


class Counted(ast.NodeTransformer):
    """Makes each assertion that is reached report its line."""

    def visit_Assert(self, node):
        return [ast.parse(f"reached.add({node.lineno})").body[0], node]


@each_page
def test_a_page_reaches_checks_of_its_own_and_passes_them(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("EDGEWISE_SIZE", "quick")
    tree = ast.parse(page.read_text(encoding="utf-8"))
    checks = {node.lineno for node in ast.walk(tree) if isinstance(node, ast.Assert)}
    namespace = {"__name__": "__main__", "reached": set()}
    exec(compile(Counted().visit(tree), page, "exec"), namespace)
    assert checks
    assert namespace["reached"] == checks


@each_page
def test_a_page_uses_only_the_public_interface(page):
    nodes = list(ast.walk(ast.parse(page.read_text(encoding="utf-8"))))
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [name.name for node in nodes if isinstance(node, ast.Import) for name in node.names]
    assert [name for name in modules if name.startswith(("expansions.", "numeric."))] == []


def mathematics_is_closed(markdown):
    """Whether each $ has its pair within its paragraph, or within its cell of a table."""
    pieces = re.split(r"\n\n|\|", markdown)
    return all(piece.count("$") % 2 == 0 and piece.count("$$") % 2 == 0 for piece in pieces)


@each_page
def test_a_page_opens_with_its_only_title_and_closes_its_mathematics(page):
    text = page.read_text(encoding="utf-8")
    assert text.startswith("# %% [markdown]\n# # ")
    assert len(re.findall(r"^# # ", text, re.MULTILINE)) == 1
    for cell in re.findall(r"^# %% \[markdown\]\n((?:#.*\n)+)", text, re.MULTILINE):
        assert mathematics_is_closed(re.sub(r"(?m)^# ?", "", cell)), cell


@pytest.mark.parametrize("name", ["papers", "errata"])
def test_the_manual_closes_its_mathematics(name):
    assert mathematics_is_closed((ROOT / f"docs/{name}.md").read_text(encoding="utf-8"))


def test_every_erratum_holds_and_the_page_lists_it():
    written = (ROOT / "docs/errata.md").read_text(encoding="utf-8").splitlines()
    for old, new in zip(written, errata.page().splitlines(), strict=True):
        if not re.search(r"\d \|$", new):
            assert old == new, "run `make generate`"
            continue
        (old_words, *old_numbers), (words, *numbers) = (row[:-2].rsplit(" | ", 4) for row in (old, new))
        assert old_words == words, "run `make generate`"
        # On another processor a number may be rounded the other way.
        expected = pytest.approx(list(map(float, numbers)), rel=2e-4, abs=1.5 * float(numbers[-1]))
        assert list(map(float, old_numbers)) == expected, "run `make generate`"
