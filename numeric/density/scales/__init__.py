"""A fitted change of scale, on which skewed, bounded and long-tailed data are about normal.

A sample goes in, and a curve in the data's own units comes out (Wand, Marron and Ruppert, 1991). Read
`curve.py` first; `choice.py` picks a member of one of the `families.py`, given the data's `ends.py`.
"""
