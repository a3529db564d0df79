"""The ``expansions`` command: flags go in, and text, LaTeX, JSON or a module comes out.

Read `app.py` first. `derive.py`, `check.py` and `generate.py` each hold one command.
"""
