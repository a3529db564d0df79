"""Formulas as users write them: the mean ``E``, a parser that runs no code, and a checker."""
