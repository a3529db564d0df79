"""Run every erratum's check and write docs/errata.md: `python -m derivations.errata.page`."""

import importlib
import math
from pathlib import Path

from derivations.errata.erratum import Erratum

INTRODUCTION = """\
# Errata

Each row is a check in `derivations/errata/` that runs with the tests: one number, computed from the printed
form, from the derived form, and by an independent route. The last two agree within the tolerance, which the
first misses, and no digit past it is shown. `make generate` writes this page from the checks.

The papers were read as OCR text, so an erratum means "wrong in that text". Rows marked (?) may well be OCR
damage rather than the authors' error.
"""
HEADINGS = [
    "Place",
    "Printed",
    "Correct",
    "Check",
    "By the printed form",
    "Derived",
    "Reference",
    "Tolerance",
]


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
    decimals = math.ceil(-math.log10(evidence.tolerance) - 0.001)  # to the tolerance's first digit
    numbers = [f"{round(float(value), decimals):z.5g}" for value in values]
    place = f"{erratum.place} (?)" if erratum.maybe_ocr else erratum.place
    return line([place, erratum.printed, erratum.correct, evidence.what, *numbers, f"{evidence.tolerance:g}"])


def line(cells: list[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def page() -> str:
    parts = [INTRODUCTION]
    for paper, rows in errata().items():
        parts += [f"## {paper}", "", line(HEADINGS), line(["---"] * len(HEADINGS)), *map(row, rows), ""]
    return "\n".join(parts)


if __name__ == "__main__":
    Path("docs/errata.md").write_text(page(), encoding="utf-8", newline="\n")
