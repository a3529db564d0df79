"""The site's sections, and the order of their pages. Sphinx warns of a page that is in none."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]

TUTORIALS = ["derive-and-check", "generate-a-correction", "prototype-an-interval"]
GUIDE = {
    "Deriving": ["formulas", "deriving", "moments", "checking", "generating", "kernels", "saddlepoints"],
    "Intervals": [
        "intervals",
        "statistics",
        "equations",
        "likelihoods",
        "parameters",
        "densities",
        "spectra",
    ],
    "Data and studies": ["coverage", "files", "examples/README"],
    "The project": ["limits", "architecture"],
}
EVIDENCE = ["benchmarks", "papers", "errata"]
DERIVATIONS = {
    "classical": "Classical results",
    "likelihood": "Likelihoods",
    "saddlepoint": "Saddlepoints",
    "kernels": "Kernel estimators",
    "withers_nadarajah": "Withers and Nadarajah",
    "di_marzio_taylor": "Di Marzio and Taylor",
    "hengartner_matzner_lober": "Hengartner and Matzner-Løber",
    "politis": "Politis",
    "notes": "The lecture notes",
    "default": "The default density interval",
}


def derivations() -> list[Path]:
    return [path for path in sorted(ROOT.glob("derivations/*/*.py")) if path.parent.name != "errata"]


def short_title(derivation: Path) -> str:
    """Its title without the paper's authors, who head its group."""
    title = re.findall(r"^# # (.*)", derivation.read_text(encoding="utf-8"), re.MULTILINE)[0]
    return re.sub(r"\([^(),]+, ", "(", title)


def toctree(entries: list[str], **options: object) -> str:
    lines = [f":{name}: {value}".rstrip() for name, value in options.items()]
    return "\n".join(["", "```{toctree}", *lines, "", *entries, "```", ""])


def below(page: str) -> str:
    """What follows a page of the repository on the site: the home page has the sections."""
    sections = ["tutorials/index", "guide", "reference/index", "derivations/index", "evidence"]
    return toctree(sections, hidden="") if page == "index.md" else ""


def section_pages() -> dict[str, str]:
    """The page that opens each section, by its file's name."""
    notebooks: dict[str, list[str]] = {title: [] for title in DERIVATIONS.values()}
    for path in derivations():
        notebooks[DERIVATIONS[path.parent.name]].append(
            f"{short_title(path)} <{path.parent.name}/{path.stem}>"
        )
    return {
        "tutorials/index.md": "# Tutorials\n\nEach takes ten minutes, on real data, and stands alone.\n"
        + toctree(TUTORIALS, maxdepth=2),
        "guide.md": "# Guide\n\nOne subject a page, for looking things up.\n" + grouped(GUIDE),
        "derivations/index.md": "# Derivations\n\nEach notebook states a result, derives it, "
        "and checks it against the printed form and against a number. They ran as this site was built.\n"
        + grouped(notebooks),
        "evidence.md": "# Evidence\n\nWhat has been measured, and against what.\n"
        + toctree(EVIDENCE, maxdepth=2),
    }


def grouped(groups: dict[str, list[str]]) -> str:
    return "".join(toctree(entries, caption=title, maxdepth=1) for title, entries in groups.items())
