"""Bandwidth rules. A new one is a function in a file here, and a line in `table.py`."""
