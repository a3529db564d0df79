"""Bandwidth rules.

A sample and an estimator go in, and a bandwidth for each row, or for each row and point, comes out. Read
`table.py` first. A new rule is a function in a file here, and a line in that table.
"""
