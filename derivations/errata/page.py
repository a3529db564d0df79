"""Run every erratum's check and write docs/errata.md: `python -m derivations.errata.page`."""

import importlib
from pathlib import Path

from derivations.errata.erratum import Erratum

INTRODUCTION = """\
# Errata

Each row is a check in `derivations/errata/` that runs with the tests: one number, computed from the printed
form, from the derived form, and by an independent route. `make generate` writes this page from them.

The papers were read as OCR text, so an erratum means "wrong in that text". Rows marked (?) may well be OCR
damage rather than the authors' error.
"""
HEADINGS = ["Place", "Printed", "Correct", "Check", "By the printed form", "Derived", "Reference"]


def errata() -> dict[str, list[Erratum]]:
    """The errata of each paper."""
    papers: dict[str, list[Erratum]] = {}
    for path in sorted(Path(__file__).parent.glob("*.py")):
        module = importlib.import_module(f"derivations.errata.{path.stem}")
        if hasattr(module, "ERRATA"):
            papers.setdefault(module.PAPER, []).extend(module.ERRATA)
    return papers


def row(erratum: Erratum) -> str:
    evidence = erratum.verify()
    values = (evidence.printed, evidence.derived, evidence.reference)
    numbers = [f"{float(v):.5g}" if abs(float(v)) > evidence.tolerance / 1000 else "0" for v in values]
    place = f"{erratum.place} (?)" if erratum.maybe_ocr else erratum.place
    return line([place, erratum.printed, erratum.correct, evidence.what, *numbers])


def line(cells: list[str]) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|").replace("*", r"\*") for cell in cells) + " |"


def page() -> str:
    parts = [INTRODUCTION]
    for paper, rows in errata().items():
        parts += [f"## {paper}", "", line(HEADINGS), line(["---"] * len(HEADINGS)), *map(row, rows), ""]
    return "\n".join(parts)


if __name__ == "__main__":
    Path("docs/errata.md").write_text(page(), encoding="utf-8", newline="\n")
