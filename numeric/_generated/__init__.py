"""Formulas derived in `expansions` and written by `make generate`. Never edit these files."""
