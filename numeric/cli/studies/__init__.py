"""The parts of `numeric coverage`: from flags to cases (read `cases.py` first), and on to a table."""
