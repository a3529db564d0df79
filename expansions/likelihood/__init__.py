"""Maximum likelihood: the case where the equations are the score and the distribution is the model.

In goes a family's name, a sympy.stats variable or a log density, which `reading.py` makes into the `Model`
of `model.py`; a new family is one line in `named.py`. Out come the results of `likelihood.py`: read it first.

`regularity.py` tests the model. `moments.py` has the moments of its derivatives, in closed form by identities
or by `pivots.py`, or else left standing for `quadrature.py`; `member.py` puts values in. `derivation.py`
hands them to the engine, and `ratio.py` has the Bartlett factor. `module.py` makes the generated modules.
"""
