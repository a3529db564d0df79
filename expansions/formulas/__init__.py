"""Formulas as users write them: the mean ``E``, a parser that runs no code, and a checker."""

from expansions.formulas.mean import E
from expansions.formulas.parser import parse

__all__ = ["E", "parse"]
