"""The engine: from a statistic's Taylor series and its means' joint cumulants, to every kind of term.

It knows nothing of the estimator or the design. Read `engine.py` first, which finds the statistic's
cumulants; `terms.py` turns those into the Edgeworth and Cornish-Fisher terms. `printing.py` lays them out
for a reader, and `module.py` as code. `from_cumulants.py` starts from cumulants that the user gives.
"""
