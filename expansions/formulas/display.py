"""Tuples and sympy expressions that show themselves as a page, and are otherwise what they were."""

from collections.abc import Callable, Iterable
from typing import Any, Self, TypeVar

import sympy as sp

from expansions.formulas.page import Page

Entry = TypeVar("Entry")


class TypesetTuple(tuple[Entry, ...]):
    """A tuple that Jupyter typesets. Its text is a tuple's, and a copy of it is a plain one.

    >>> TypesetTuple([1, 2], lambda: Page([["one and two"]]))
    (1, 2)
    """

    _page: Callable[[], Page] | None

    def __new__(cls, entries: Iterable[Entry] = (), page: Callable[[], Page] | None = None) -> Self:
        made = super().__new__(cls, entries)
        made._page = page
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)

    def _repr_latex_(self) -> str | None:
        return self._page()._repr_latex_() if self and self._page else None


class _AsPage:
    """A mixin that prints an expression as a page. What sympy builds from it prints as sympy prints it."""

    _plain: sp.Expr | None = None
    _page: Callable[[], Page] | None = None
    _kind: type[sp.Add] | type[sp.Mul] | type[sp.Pow]
    args: tuple[sp.Expr, ...]

    @property  # type: ignore[misc]
    def __class__(self) -> type[Any]:
        return self._kind  # by which sympy rebuilds and sorts expressions

    def _as_plain(self) -> sp.Expr:
        return self._kind(*self.args, evaluate=False) if self._plain is None else self._plain

    def __eq__(self, other: object) -> bool:
        return self._as_plain() == (other._as_plain() if isinstance(other, _AsPage) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._as_plain())

    def __reduce_ex__(self, protocol: Any) -> Any:
        return self._as_plain().__reduce_ex__(protocol)

    def __repr__(self) -> str:
        return repr(self._page() if self._page else self._as_plain())

    def _repr_latex_(self) -> str:
        return (self._page() if self._page else self._as_plain())._repr_latex_()


def shown_as(expression: sp.Expr, page: Callable[[], Page]) -> sp.Expr:
    """The same sum, product or power, shown as this page at a prompt or in a notebook. `str` is plain.

    >>> total = sp.Symbol("a") + 1
    >>> shown = shown_as(total, lambda: Page([["one more than a"]]))
    >>> shown, shown == total, shown + 1
    (one more than a, True, a + 2)
    """
    if (kind := type(expression)) not in (sp.Add, sp.Mul, sp.Pow):
        return expression
    # A class for each one, since sympy's cache takes equal expressions of one class for each other.
    shown = type(kind.__name__, (_AsPage, kind), {"_kind": kind})(*expression.args, evaluate=False)
    shown._plain, shown._page = expression, page
    return shown
