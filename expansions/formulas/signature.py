"""What the parser knows of a function that a formula may call."""

from collections.abc import Callable
from dataclasses import dataclass

import sympy as sp


@dataclass(frozen=True)
class Signature:
    """A function with names for its arguments. Any other function takes one argument.

    >>> Signature(sp.beta, ("a", "b"))(*sp.symbols("a b"))
    beta(a, b)
    """

    function: Callable[..., sp.Expr]
    parameters: tuple[str, ...] = ("X",)
    note: str = ""  # on its convention, for whoever calls it
    derivative: Callable[..., sp.Expr] | None = None  # of the order and the point, if it takes primes

    def __call__(self, *arguments: sp.Expr) -> sp.Expr:
        return self.function(*arguments)
