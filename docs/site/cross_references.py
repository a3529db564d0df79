"""A Sphinx extension that links `ex.expand` to the reference, and a docstring's docs/PAGE.md to the guide."""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

import expansions
import numeric

PACKAGES = {"ex": expansions, "nm": numeric}


def link_names(app: Sphinx, document: nodes.document) -> None:
    for code in list(document.findall(nodes.literal)):
        named = re.fullmatch(r"(ex|nm)\.(\w+)(\(.*\))?", code.astext())
        if not named or isinstance(code.parent, nodes.title | nodes.reference | nodes.inline):
            continue
        target = f"{PACKAGES[named[1]].__name__}.{named[2]}"
        link = addnodes.pending_xref(refdomain="py", reftype="obj", reftarget=target, refexplicit=True)
        code.replace_self(link)
        link += code


def link_pages(app: Sphinx, kind: str, name: str, value: object, options: object, lines: list[str]) -> None:
    lines[:] = [re.sub(r"`?docs/([\w/-]+)\.md`?", r":doc:`/\1`", line) for line in lines]


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", link_names)
    app.connect("autodoc-process-docstring", link_pages)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
