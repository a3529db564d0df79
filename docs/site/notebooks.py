"""Run a derivation as a notebook."""

import os
import re
import tempfile
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient
from traitlets.config import Config

from derivations.running import chosen_size
from docs.site.contents import ROOT

SIZES = {
    "quick": "The simulations on this page ran at the smallest size, so their figures are rough. "
    "[The papers](../../papers.md) has the results of larger runs.",
    "standard": "The simulations on this page ran at the size of `make reproduce`.",
    "paper": "The simulations on this page ran at full size.",
}


def executed(source: Path, script: str) -> str:
    """The notebook with its outputs. Under its opening it says how to run it, and at what size it ran."""
    page = jupytext.reads(script, fmt="py:percent")
    module = ".".join(source.relative_to(ROOT).with_suffix("").parts)
    note = f"In a clone, run this page with `python -m {module}`. Each `assert` is a check that it passed."
    if re.search(r"\bsize\(", script):
        note += " " + SIZES[chosen_size()]
    page.cells.insert(1, nbformat.v4.new_markdown_cell(f"```{{note}}\n{note}\n```"))
    page.metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    with tempfile.TemporaryDirectory() as folder:
        # Sockets in a private folder, since kernels that start together can pick the same TCP port.
        sockets = {} if os.name == "nt" else {"transport": "ipc", "ip": str(Path(folder, "kernel"))}
        client = NotebookClient(page, config=Config(KernelManager=sockets), record_timing=False)
        client.execute(cwd=folder, env=os.environ | {"PYTHONPATH": str(ROOT)})
    return nbformat.writes(page)
