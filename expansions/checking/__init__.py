"""Comparing a claimed formula with a derived one.

Two formulas go in, or a formula and a term of something derived. A `Check` comes out: the verdict, its
grounds, and a hint at the cause of a difference. Read `comparison.py` first: it hands the claim to
`moments.py`, `estimators.py` or `likelihoods.py`. Both sides are put into one set of symbols (`subject`,
`notation`, `sides`), and compared whole (`equality`) or by powers of n (`series`).
"""
