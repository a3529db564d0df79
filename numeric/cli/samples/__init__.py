"""The samples of `numeric statistic`: from its flags and a file, to the calls that give its intervals.

`question.py` says which columns the flags and the statistic ask for; read it first. `rows.py` selects their
rows, `answer.py` makes the calls, and `report.py` writes and draws the results.
"""
