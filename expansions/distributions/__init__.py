"""From what is known of one observation's distribution, to the expectation of any function of it.

Read `population.py` first, for the moments that a derivation asks for. `random_variables.py` finds them for
sympy.stats variables: exactly (`families.py`, `closed_forms.py`), or else by quadrature.
"""
