"""The coverage lab: how often an interval holds the truth.

In go interval procedures, a population and its true values. Out comes a table of coverages and widths: by
simulation (read `simulation.py` first, then `running.py`), or with none (`exact/`).
"""
