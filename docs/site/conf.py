"""Sphinx's settings for the manual. `make docs` has `gather.py` lay out the pages, and then builds them."""

import re
from importlib.metadata import version as installed_version

from docs.site.contents import ROOT, derivations

project = "Edgewise"
release = version = installed_version("edgewise")

extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "numpydoc",
    "sphinx_copybutton",
    "docs.site.cross_references",
]

# The pages
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4  # as GitHub makes them, so that one link serves both
highlight_language = "text"
smartquotes = False  # f'' has primes, and --flag two hyphens

# The derivations
nb_execution_mode = "off"  # they have been run
nb_merge_streams = True

# The reference
default_role = "literal"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autosummary_generate = False
numpydoc_show_class_members = False
numpydoc_validation_checks = {"GL06", "GL07", "PR02", "PR10"}  # sections and parameters that are misnamed
toc_object_entries_show_parents = "hide"

# The look
html_theme = "pydata_sphinx_theme"
html_title = f"Edgewise {release}"
html_static_path = ["static"]
html_css_files = ["edgewise.css"]
html_show_copyright = False
html_show_sourcelink = False
html_copy_source = False
html_sidebars = {"index": []}
WIDE = ["errata", *(f"derivations/{path.parent.name}/{path.stem}" for path in derivations())]
html_theme_options = {
    "navbar_align": "left",
    "secondary_sidebar_items": {"**": ["page-toc"]} | {page: [] for page in WIDE},
    "show_toc_level": 2,
}
copybutton_selector = "div:not(.highlight-output, .output) > div.highlight > pre"
copybutton_prompt_text = re.escape(">>> ") + "|" + re.escape("... ")
copybutton_prompt_is_regexp = True

# With a copy of MathJax the site needs no network. Without one, Sphinx names a public server.
if (MATHJAX := ROOT / "build/mathjax/node_modules/mathjax/es5/tex-svg-full.js").is_file():
    html_static_path.append(str(MATHJAX))
    mathjax_path = MATHJAX.name
