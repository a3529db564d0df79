"""The parts of ``numeric coverage``.

Flags go in (`flags.py`), and become cases: each is one interval, on one population, at one sample size. Their
coverages come out as a table and as curves (`presentation.py`). Read `cases.py` first, then `subjects.py`.
"""
