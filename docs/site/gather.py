"""Lay out the site's sources in build/pages/: `python -m docs.site.gather`.

The README is the home page, docs/ lies beside it, and each derivation is run as a notebook. Links are written
for the repository, so here they are pointed at the pages' new places.
"""

import os
import re
import shutil
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from docs.site import contents, notebooks, reference
from docs.site.contents import ROOT

LINK = re.compile(r"(?<=\]\()(?!https?:)[\w./-]+(?=[#)])")


def place(source: Path) -> Path:
    """Where a file of the repository lies among the site's sources."""
    path = source.relative_to(ROOT)
    if source in contents.derivations():
        return path.with_suffix(".ipynb")
    if source.is_dir():
        return Path("derivations/index.md") if path.parts[0] == "derivations" else path
    if path == Path("README.md"):
        return Path("index.md")
    return path.relative_to("docs") if path.parts[0] == "docs" else path


def relinked(text: str, source: Path, folder: Path) -> str:
    """Point a page's links at their new places, and copy the files that are not pages, such as pictures."""

    def relink(link: re.Match[str]) -> str:
        target = (source.parent / link[0]).resolve()
        if not target.exists():  # code such as terms[0](x); or a broken link, of which Sphinx warns
            return link[0]
        if target.is_file() and place(target).suffix not in (".md", ".ipynb"):
            write(folder / place(target), target.read_bytes())
        return Path(os.path.relpath(place(target), place(source).parent)).as_posix()

    return LINK.sub(relink, text)


def write(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def gather(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    for source in [ROOT / "README.md", ROOT / "examples/README.md", *ROOT.glob("docs/**/*.md")]:
        text = relinked(source.read_text(encoding="utf-8"), source, folder)
        write(folder / place(source), text + contents.below(place(source).as_posix()))
    sources = contents.derivations()
    scripts = [relinked(source.read_text(encoding="utf-8"), source, folder) for source in sources]
    with ProcessPoolExecutor() as pool:
        for source, notebook in zip(sources, pool.map(notebooks.executed, sources, scripts), strict=True):
            write(folder / place(source), notebook)
    for name, text in (contents.section_pages() | reference.pages()).items():
        write(folder / name, text)


if __name__ == "__main__":
    gather(ROOT / "build/pages")
