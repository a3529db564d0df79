"""From a statistic's formula, and what is given of its distribution, to an `Expansion` and its module.

Read `expansion.py` first. The estimator (`statistic.py`) gives a Taylor series, the design (`design.py`) the
joint cumulants of its errors, and `derivation.py` prepares both for the engine, under what `given.py` knows.
For estimating equations the same parts are `equations.py` with `root_series.py`, `root_derivation.py` and
`given_root.py`. `joint.py` expands several statistics together. `page.py` words the printed result,
`module.py` writes the generated one, and `interval_table.py` what `numeric` reads of it.
"""
