"""Maximum likelihood: the case where the equations are the score and the distribution is the model.

In goes a family's name, a sympy.stats variable or a log density, which `reading.py` makes into the `Model`
of `model.py`. Read that first. A new family is one line in `named.py`.
"""
