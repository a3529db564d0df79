"""The ``expansions`` command: flags go in, and text, LaTeX, JSON or a module comes out.

Read `app.py` first. `derive.py`, `check.py`, `generate.py` and `saddlepoint.py` each hold one command. The
options that they share are in `options.py`, and in the dataclasses of `subjects.py`, `families.py` and
`estimators.py`.
"""
