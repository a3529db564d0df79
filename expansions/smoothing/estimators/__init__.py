"""From a kernel estimator's name or formula, to its bias, variance, best bandwidths and generated module.

Read `smoother.py` first, for what an estimator must give: `densities.py` and `local_polynomial.py` give it.
`asymptotics.py` derives the rest, and `kernel_estimator.py` offers that to users. `names.py` reads the
request. A density estimator is a `Definition`, such as those of `combination.py` and `piloted.py`.
"""
