"""Coverage with no simulation, from the exact distribution of the estimate. Read `problem.py` first."""
