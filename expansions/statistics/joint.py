"""The multivariate Edgeworth expansion (Withers and Nadarajah, (20))."""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set, Sized
from functools import cached_property
from math import prod
from numbers import Integral
from typing import Any

import numpy as np
import sympy

from expansions.algebra.arguments import Progress, checked_order, checked_progress, silent
from expansions.algebra.budget import check_hermite
from expansions.algebra.hermite import joint_hermite_transform
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import factored
from expansions.algebra.series import Series
from expansions.algebra.symbols import x
from expansions.algebra.zero import vanishes
from expansions.distributions.parameters import Parameter
from expansions.edgeworth.parts import chosen_parts
from expansions.edgeworth.terms import Terms, in_n
from expansions.formulas.display import TypesetTuple, shown_as
from expansions.formulas.page import Page, Printed
from expansions.formulas.parser import as_expression
from expansions.statistics.derivation import Basis, Derivation, nothing_given
from expansions.statistics.joint_cumulants import (
    CumulantTable,
    arguments,
    check_names,
    derived_generating_function,
    table_size,
    tabled_generating_function,
)
from expansions.statistics.joint_page import JointLayout
from expansions.statistics.legend import legend_rows
from expansions.statistics.roles import Names, Samples
from expansions.statistics.statistic import read_statistics


def hermite(counts: int | Sequence[int], *, covariance: object = None) -> sympy.Expr:
    r"""A probabilists' Hermite polynomial, in one variable or several.

    Parameters
    ----------
    counts : int or tuple of int
        The degree; or the order of the derivative in each variable.
    covariance : matrix or list of lists, optional
        That of the normal density. It is the identity by default.

    Returns
    -------
    sympy.Expr
        A polynomial in `x`; or, for a tuple, in x1, x2, ...

    Notes
    -----
    With :math:`\phi_V` the normal density of mean 0 and covariance V, and k the counts,

    .. math:: \mathrm{He}_k(x) = \frac{1}{\phi_V(x)} \prod_i (-\partial/\partial x_i)^{k_i}\, \phi_V(x).

    Examples
    --------
    >>> hermite(3), hermite((1, 1), covariance=[[2, 1], [1, 1]])
    (x**3 - 3*x, -x1**2 + 3*x1*x2 - 2*x2**2 + 1)
    """
    listed = counts.tolist() if isinstance(counts, np.ndarray) else counts
    orders: list[Any] = list(listed) if isinstance(listed, Sequence) else [listed]
    if not orders or not all(
        isinstance(k, Integral) and not isinstance(k, bool) and int(k) >= 0 for k in orders
    ):
        raise ValueError(f"counts must be one or more whole numbers that are not negative, not {counts!r}")
    orders = list(map(int, orders))
    check_hermite(len(orders), sum(orders))
    xs = arguments(len(orders)) if isinstance(listed, Sequence) else (x,)
    matrix = sympy.eye(len(xs)) if covariance is None else _matrix(covariance, len(xs))
    check_names(xs, matrix.flat())
    return joint_hermite_transform(Ring()(prod(map(pow, xs, orders))), xs, _precision(matrix)).to_sympy()


def expand_jointly(
    statistics: Sequence[str | sympy.Expr] | CumulantTable,
    *,
    order: int = 2,
    constants: Names = (),
    functions: Names = (),
    samples: Samples | None = None,
    basis: Basis = "auto",
    progress: Progress | None = None,
) -> JointExpansion:
    r"""Derive the multivariate Edgeworth expansion of several statistics.

    Parameters
    ----------
    statistics : list or dict
        The statistics, each as for `expand`. Or, for a vector of means, one observation's joint cumulants
        from the second to the (order + 2)-th, as in ``{(2, 0): ..., (1, 1): ..., (3, 0): ...}``.
    order : int, default 2
        The highest power of ``n**(-1/2)`` that is kept.
    constants, functions, samples : list, optional
        As for `expand`. They are not for a table of cumulants.
    basis : {"auto", "cumulants", "moments"}
        As for `expand`.
    progress : callable, optional
        As for `expand`.

    Returns
    -------
    JointExpansion
        The series for Y.

    See Also
    --------
    expand : One statistic, standardized or studentized.
    hermite : The polynomials in the density's terms.

    Notes
    -----
    :math:`Y = \sqrt{n}\,(\text{estimates} - \text{true values})` is not standardized. With :math:`\Phi_V` the
    cdf of its normal limit (Withers and Nadarajah, (20)),

    .. math:: P(Y \le x) \approx \Bigl(1 + \sum_r n^{-r/2} P_r(-\partial/\partial x)\Bigr) \Phi_V(x).

    Examples
    --------
    >>> from sympy.stats import Normal
    >>> both = expand_jointly(["mean", "variance"], order=1).given(X=Normal("X", 0, 1))
    >>> both.covariance.tolist(), both.cdf_operators
    ([[1, 0], [0, 2]], (4*x2**3/3 - x2,))
    """
    order = checked_order(order)
    if isinstance(statistics, str | Set) or not isinstance(statistics, Sized) or not len(statistics):
        raise TypeError(
            "expand_jointly takes a list of statistics or a table of cumulants; for one, use expand"
        )
    if isinstance(statistics, Mapping):
        if constants or functions or samples:
            raise ValueError(
                "constants, functions and samples are for statistics; with a table, leave them out"
            )
        return JointExpansion(dict(statistics), order, silent)
    read = read_statistics(*statistics, constants=constants, functions=functions, samples=samples)
    derivation = Derivation(nothing_given(read, basis), order)
    return JointExpansion(derivation, order, checked_progress(progress))


class JointExpansion(Printed):
    """The series for several statistics together: what `expand_jointly` returns.

    Attributes
    ----------
    arguments : tuple of sympy.Symbol
        x1, x2, ..., one for each statistic.
    covariance : sympy.ImmutableMatrix
        V, the covariance of Y's normal limit.
    order : int
        The highest power of ``n**(-1/2)`` that is kept.

    Examples
    --------
    >>> pair = expand_jointly(["E(X)", "E(Y)"], order=1).given(sigma_X=1, sigma_Y=1)
    >>> pair.arguments, pair.covariance.tolist()
    ((x1, x2), [[1, rho], [rho, 1]])
    """

    def __init__(self, source: Derivation | CumulantTable, order: int, progress: Progress) -> None:
        self._source, self.order, self._progress = source, order, progress
        self._derivation = source if isinstance(source, Derivation) else None
        self.arguments = arguments(
            len(source.taylor) if isinstance(source, Derivation) else table_size(source)
        )
        check_hermite(len(self.arguments), max(3 * order, 2))
        quadratic = self._generating(0)[0]
        hessian = [[quadratic.diff(a).diff(b) for a in self.arguments] for b in self.arguments]
        self.covariance = sympy.ImmutableMatrix([list(map(self._express, row)) for row in hessian])
        self._precision = _precision(sympy.Matrix([[factored(c) for c in row] for row in hessian]))
        if self._derivation is None or self._derivation.given.is_distribution:
            _ = self._operators  # so that a missing moment is reported here

    def _generating(self, order: int) -> Series[Polynomial]:
        if isinstance(self._source, Derivation):
            return derived_generating_function(self._source, order, self._progress if order else silent)
        return tabled_generating_function(self._source, order)

    @cached_property
    def _operators(self) -> tuple[Polynomial, ...]:
        generating = self._generating(self.order)
        return (generating - generating[0]).exp().terms[1:]

    def _express(self, polynomial: Polynomial) -> sympy.Expr:
        if self._derivation:
            return self._derivation.express(polynomial, self.arguments)
        return sympy.Add(*(c.to_sympy() * monomial for monomial, c in polynomial.collected(self.arguments)))

    def given(self, table: Mapping[Any, Any] | None = None, /, **known: Any) -> JointExpansion:
        """The same expansion, for one distribution.

        Parameters
        ----------
        table : dict, optional
            Values by name or by mean, as for `Expansion.given`.
        **known
            Values by name.

        Returns
        -------
        JointExpansion
            A new one. What was not given stays a symbol.
        """
        if self._derivation is None:
            raise ValueError("this expansion came from a table of cumulants; put the values in that table")
        return JointExpansion(self._derivation.with_given(table, known), self.order, self._progress)

    @property
    def legend(self) -> tuple[Parameter, ...]:
        """The symbols that the results may hold, each with its meaning."""
        legend = self._derivation.legend if self._derivation else ()
        return TypesetTuple(legend, lambda: Page(legend_rows(legend)))

    @property
    def notes(self) -> tuple[str, ...]:
        """Plain sentences on where the results should not be trusted."""
        return self._derivation.notes if self._derivation else ()

    @cached_property
    def cdf_operators(self) -> Terms:
        r"""The polynomials, in the `arguments`, whose differential operators give Y's cdf.

        .. math:: P(Y \le x) = \Phi_V(x) + \sum_r n^{-r/2} P_r(-\partial/\partial x) \Phi_V(x)
        """
        return TypesetTuple(map(self._express, self._operators), lambda: self._layout().terms("cdf"))

    @cached_property
    def pdf_terms(self) -> Terms:
        r"""The terms of Y's density: the `cdf_operators`, with a Hermite polynomial for each monomial.

        .. math:: f_Y(x) = \phi_V(x) \Bigl(1 + \sum_r n^{-r/2} d_r(x)\Bigr)
        """
        terms = (joint_hermite_transform(term, self.arguments, self._precision) for term in self._operators)
        return TypesetTuple(map(self._express, terms), lambda: self._layout().terms("pdf"))

    def pdf(self) -> sympy.Expr:
        """The whole series for Y's density.

        Returns
        -------
        sympy.Expr
            One expression in the `arguments` and `n`.
        """
        point = sympy.Matrix(self.arguments)
        size = self.covariance.det(method="berkowitz")
        exponent = -(point.T * self.covariance.adjugate() * point)[0] / (2 * size)
        phi = sympy.exp(exponent) / sympy.sqrt((2 * sympy.pi) ** len(point) * size)
        return shown_as(phi * (1 + in_n(self.pdf_terms)), lambda: self._layout().page(["pdf"]))

    def show(self, terms: str | Sequence[str] = "cdf") -> Page:
        """Lay out some parts in full, as a paper would.

        Parameters
        ----------
        terms : str or list of str, default "cdf"
            "cdf", "pdf" or both.

        Returns
        -------
        Page
            It prints as text and is typeset in Jupyter. It has ``.latex()`` and ``.text(width)``.
        """
        return self._layout(brief=False).page(chosen_parts(terms, ["cdf", "pdf"]))

    def __reduce__(self) -> tuple[Any, ...]:
        return JointExpansion, (self._source, self.order, silent)

    def _layout(self, brief: bool = True) -> JointLayout:
        return JointLayout(self, self._derivation, brief)

    def _page(self) -> Page:
        return self._layout().page(["cdf"])


def _matrix(covariance: object, size: int) -> sympy.Matrix:
    rows = covariance.tolist() if hasattr(covariance, "tolist") else covariance
    rows = rows if isinstance(rows, list | tuple) else [[rows]]
    if len(rows) != size or not all(isinstance(row, list | tuple) and len(row) == size for row in rows):
        raise ValueError(f"the covariance must have {size} rows and {size} columns, one for each count")
    matrix = sympy.Matrix([[as_expression(entry, name="a covariance") for entry in row] for row in rows])
    if matrix != matrix.T:
        raise ValueError(f"the covariance must be symmetric, but is {matrix.tolist()}")
    return matrix


def _precision(covariance: sympy.Matrix) -> sympy.Matrix:
    determinant = sympy.factor(covariance.det(method="berkowitz"))
    corners = (covariance[:size, :size] for size in range(2, covariance.rows))
    minors = (corner.det(method="berkowitz") for corner in corners if not corner.free_symbols)
    if vanishes(determinant) or any(v.is_negative for v in (determinant, *covariance.diagonal(), *minors)):
        raise ValueError(
            "the covariance is singular or not positive, so there is no joint density; leave out a statistic "
            "that the others determine, or whose first derivative vanishes"
        )
    return covariance.adjugate() / determinant
