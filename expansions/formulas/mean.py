"""The mean, from which statistics are built."""

import sympy as sp
from sympy.printing.latex import LatexPrinter

from expansions.algebra.failures import plain_errors


class E(sp.Function):
    r"""The mean of a function of one observation's variables.

    In a statistic, ``E(f)`` stands for the sample mean :math:`n^{-1} \sum_i f(X_i)`, and in the statistic's
    true value for the expectation. It takes one sympy expression; for text, use `parse`.

    Examples
    --------
    >>> X = sp.Symbol("X")
    >>> E(X**2) - E(X) ** 2
    -E(X)**2 + E(X**2)
    """

    nargs = 1
    is_mean = True

    def __new__(cls, *arguments: sp.Expr | float, **options: bool) -> sp.Expr:  # type: ignore[misc]  # E(2) is 2
        if any(isinstance(argument, str) for argument in arguments):  # sympy would run the text as code
            raise TypeError("E takes a sympy expression, not text; write parse('E(X)') or E(Symbol('X'))")
        with plain_errors("E(...) of one expression"):
            return super().__new__(cls, *(sp.sympify(each, strict=True) for each in arguments), **options)

    @classmethod
    def eval(cls, argument: sp.Expr) -> sp.Expr | None:
        """The mean of a number is that number; every other mean stays as written."""
        return argument if argument.is_number else None

    def _latex(self, printer: LatexPrinter, exp: str | None = None) -> str:
        mean = rf"\operatorname{{E}}\left[{printer._print(self.args[0])}\right]"
        return mean if exp is None else f"{mean}^{{{exp}}}"
