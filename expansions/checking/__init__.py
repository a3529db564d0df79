"""Comparing a claimed formula with a derived one.

Two formulas go in, or a formula and a term of a statistic's expansion. A `Check` comes out: the verdict, its
grounds, and a hint at the cause of a difference. Read `comparison.py` first. Both sides are put into one set
of symbols (`subject`, `notation`, `sides`), and compared whole (`equality`) or by powers of n (`series`).
Claims about kernel estimators and about likelihoods start in `estimators.py` and `likelihoods.py`.
"""
