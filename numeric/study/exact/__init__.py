"""Coverage with no simulation, from the exact distribution of the estimate.

A population and an interval's options go in, and become a problem (`parameters.py`, `densities.py`). The
probabilities of covering and of missing come out. Read `problem.py` first, then `coverage.py`.
"""
