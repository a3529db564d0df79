"""Refresh `numeric/_generated/` in a checkout: `python -m expansions.catalogue [TOPIC ...]`."""

import sys
from pathlib import Path

from expansions import catalogue


def refresh(folder: Path, topics: list[str]) -> None:
    """Write the named topics; with none named, write them all and remove what no topic accounts for."""
    if not folder.is_dir():
        sys.exit(f"there is no folder {folder} here; run this at the top of a checkout")
    known = catalogue.topics()
    if unknown := set(topics) - set(known):
        sys.exit(f"unknown topic {min(unknown)!r}; the topics are {', '.join(known)}")
    for topic in topics or known:
        (folder / f"{topic}.py").write_text(catalogue.source(topic), encoding="utf-8", newline="\n")
        print(f"wrote {folder / topic}.py")
    for path in [] if topics else folder.glob("*.py"):
        if path.stem not in [*known, "__init__"]:
            path.unlink()


if __name__ == "__main__":
    refresh(Path("numeric/_generated"), sys.argv[1:])
