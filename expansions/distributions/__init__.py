"""Distributions: the expectations of functions of one observation.

In go some quantities (X, log(Y), ...) and what is known of them; out come their means and central moments.
Read `distribution.py` first: it has the interface, and the distribution of which only moments are known.
`unknown.py` has that of which nothing is, and `random_variables.py` that of sympy.stats variables. The last
averages over one `marginal.py` at a time, by `closed_forms.py` if it can, else by `quadrature.py`, and else
over several by `cubature.py`.
"""
