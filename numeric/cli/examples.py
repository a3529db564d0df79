"""``numeric examples``: the data that the manual's examples read."""

from pathlib import Path
from typing import Annotated

import typer

from numeric.files import write_atomically


def examples(
    folder: Annotated[Path, typer.Argument(help="Where to put them.")] = Path("examples"),
) -> None:
    """Write the manual's example data, with their credits, to a folder. No file is replaced.

    Example:

        numeric examples
    """
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder, as in: numeric examples data")
    contents = {folder / file.name: file.read_bytes() for file in _example_files()}
    for path, content in contents.items():
        if path.exists() and path.read_bytes().splitlines() != content.splitlines():
            raise ValueError(
                f"{path} exists and is not the example, so nothing was written; "
                "name another folder, as in: numeric examples data"
            )
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in contents.items():
        if not path.exists():
            write_atomically(path, content)
        print(path.as_posix())


def _example_files() -> list[Path]:
    """From the folder that a wheel installs beside the package, or else from the clone."""
    root = Path(__file__).parents[2]
    folder = root / "_edgewise_examples"
    if not folder.is_dir():
        folder = root / "examples"
    return [*sorted(folder.glob("*.csv")), folder / "README.md"]
