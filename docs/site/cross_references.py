"""A Sphinx extension that joins the pages and the docstrings.

`ex.expand` becomes a link to the reference, and a docstring's docs/PAGE.md one to the guide. A docstring's
example, which is tested among its module's own names, gets the imports that a reader needs.
"""

import ast
import doctest
import re
import sys

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

import expansions
import numeric

PACKAGES = {"ex": expansions, "nm": numeric}
LIBRARIES = {"np": "import numpy as np", "sp": "import sympy as sp"}
CLASSES = {
    name: f"{package.__name__}.{name}"
    for package in PACKAGES.values()
    for name in package.__all__
    if name[0].isupper() and name != "E"
}


def target_of(code: str) -> str | None:
    if named := re.fullmatch(r"(ex|nm)\.(\w+)(\(.*\))?", code):
        return f"{PACKAGES[named[1]].__name__}.{named[2]}"
    return CLASSES.get(code)


def link_names(app: Sphinx, document: nodes.document) -> None:
    for code in list(document.findall(nodes.literal)):
        target = target_of(code.astext())
        if target and not isinstance(code.parent, nodes.title | nodes.Inline):
            link = addnodes.pending_xref(refdomain="py", reftype="obj", reftarget=target, refexplicit=True)
            code.replace_self(link)
            link += code


def link_pages(app: Sphinx, kind: str, name: str, value: object, options: object, lines: list[str]) -> None:
    lines[:] = [re.sub(r"`?docs/([\w/-]+)\.md`?", r":doc:`/\1`", line) for line in lines]
    # A class alone on its line is the type that is returned.
    lines[:] = [re.sub(r"\w+", r"`\g<0>`", line) if line.strip() in CLASSES else line for line in lines]


def add_imports(app: Sphinx, kind: str, name: str, value: object, options: object, lines: list[str]) -> None:
    if not (examples := doctest.DocTestParser().get_examples("\n".join(lines))):
        return
    package, code = sys.modules[name.split(".")[0]], "".join(example.source for example in examples)
    used = {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)}
    imports = [line for alias, line in LIBRARIES.items() if alias in used and line not in code]
    if public := sorted(used.intersection(package.__all__)):
        imports.append(f"from {package.__name__} import {', '.join(public)}")
    first = examples[0]
    lines[first.lineno : first.lineno] = [f"{' ' * first.indent}>>> {line}" for line in imports]


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", link_names)
    app.connect("autodoc-process-docstring", link_pages)
    app.connect("autodoc-process-docstring", add_imports)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
