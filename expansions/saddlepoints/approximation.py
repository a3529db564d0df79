"""Daniels' density, and the Lugannani-Rice and r* tails, for the mean of n observations."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import sympy
from sympy import S, exp, log, sqrt

from expansions.algebra.arguments import check_choice, whole_number
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.codegen.modules import Compilable
from expansions.codegen.operations import Language
from expansions.distributions.generating import t
from expansions.distributions.lattices import chosen_lattice, lattice_of
from expansions.edgeworth.from_cumulants import expand_cumulants
from expansions.edgeworth.terms import Terms, in_n
from expansions.formulas.page import Page, Printed
from expansions.formulas.parser import FormulaLike
from expansions.limits import MAX_SADDLEPOINT_ORDER
from expansions.saddlepoints.closed_form import closed_saddlepoint
from expansions.saddlepoints.module import saddlepoint_source
from expansions.saddlepoints.page import notes_on, saddlepoint_page
from expansions.saddlepoints.reading import read_generating

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Correction = Literal["first", "second"]


def saddlepoint(
    distribution: str | sympy.Expr | Mapping[Any, Any],
    *,
    order: int = 2,
    given: Mapping[Any, Any] | None = None,
    span: FormulaLike = "auto",
    offset: FormulaLike = "auto",
    correction: Correction = "second",
) -> Saddlepoint:
    r"""Derive the saddlepoint approximations to the density and the tails of the mean of n observations.

    Parameters
    ----------
    distribution : str, sympy.Expr or dict
        That of one observation: an expression in sympy.stats variables, text such as ``"Gamma(k, 1)"``, or a
        dict of values and their probabilities. Or its cumulant generating function K, as a formula in ``t``.
    order : int, default 2
        The highest power of :math:`n^{-1/2}` in the density. The odd ones vanish.
    given : dict, optional
        Values for parameters, or distributions for names that the text uses more than once.
    span, offset : formula, default "auto"
        An observation's values are offset + k span, for whole k. "auto" recognises a lattice, and
        ``span=0`` makes no correction for one.
    correction : {"first", "second"}, default "second"
        Daniels' first continuity correction, at the first point in the tail, or his second, at the
        midpoint before it.

    Returns
    -------
    Saddlepoint
        The formulas. Its ``compile()`` gives their numbers.

    Notes
    -----
    The Edgeworth series is taken at the centre of the distribution that is tilted to have the mean x. So the
    error is relative, and of the order 1/n in the tails too. Where :math:`K'(t) = x`,

    .. math:: P(\bar X > x) \approx 1 - \Phi(w) + \phi(w) \left(\frac{1}{u} - \frac{1}{w}\right),

    with :math:`w = \operatorname{sign}(t) \sqrt{2n(tx - K(t))}` and :math:`u = t \sqrt{n K''(t)}` (Daniels
    1954 and 1987; Lugannani and Rice 1980). See docs/saddlepoints.md.

    Examples
    --------
    >>> tail = saddlepoint("Exponential(1)")
    >>> tail.cgf, tail.saddlepoint
    (-log(1 - t), (x - 1)/x)
    >>> print(tail.compile().sf(2.0, n=5).round(6))
    0.029274
    """
    return Saddlepoint(distribution, order, given, span, offset, correction)


class Saddlepoint(Printed, Compilable):
    """What `saddlepoint` returns: formulas in x and n, and in t if that has no closed form.

    Attributes
    ----------
    cgf : sympy.Expr
        K(t), the cumulant generating function of one observation.
    parameters : tuple of sympy.Symbol
        The symbols that have no value.
    mean : sympy.Expr
        The mean of one observation.
    variance : sympy.Expr
        Its variance.
    span : sympy.Expr
        The step of its lattice, or 0.
    offset : sympy.Expr
        One point of that lattice.
    order : int
        The highest power of :math:`n^{-1/2}` in the density.
    correction : {"first", "second"}
        Which of Daniels' continuity corrections a lattice gets.

    Examples
    --------
    >>> count = saddlepoint("Poisson(m)")
    >>> count.variance, count.span, count.pdf_terms
    (m, 1, (0, -5*lambda3**2/24 + lambda4/8))
    """

    def __init__(
        self, distribution: Any, order: int, given: Any, span: Any, offset: Any, correction: Correction
    ) -> None:
        self._arguments = distribution, order, given, span, offset, correction
        self.order = whole_number(order, "order", limit=MAX_SADDLEPOINT_ORDER)
        check_choice(correction, "correction", ("first", "second"))
        self.correction = correction
        self._generating = found = read_generating(distribution, given)
        self.cgf, self.mean, self.variance = found.function, found.mean, found.variance
        self._lattice = lattice_of(self.cgf)
        self.span, self.offset = chosen_lattice(self._lattice, span, offset, symbols_in(self.cgf) - {t})
        symbols = symbols_in(self.cgf, self.span, self.offset, *found.positive) - {t}
        self.parameters = tuple(sorted(symbols, key=str))

    @cached_property
    def saddlepoint(self) -> sympy.Expr | None:
        """The t at which K'(t) = x; or None if it has no closed form, and the module solves for it."""
        return closed_saddlepoint(self._generating)

    @cached_property
    def pdf_terms(self) -> Terms:
        """The density's terms, one for each power of 1/sqrt(n).

        They are those of the Edgeworth series for the density, at 0, in the standardized cumulants lambda3,
        lambda4, ... of the tilted distribution.
        """
        return _density_terms(self.order)

    def pdf(self) -> sympy.Expr:
        r"""Return Daniels' density at x, with its terms. On a lattice it is P(mean = x).

        Returns
        -------
        sympy.Expr
            Its leading term is :math:`\phi(w) \sqrt{n/K''(t)}`, and on a lattice that times span/n.
        """
        variance = self._derivative(2)
        shape = {
            sympy.Symbol(f"lambda{r}"): self._derivative(r) / variance ** (S(r) / 2)
            for r in range(3, self.order + 3)
        }
        factor = 1 + in_n(_tidy(term.xreplace(shape)) for term in self.pdf_terms)
        leading = sqrt(n / (2 * sympy.pi * variance)) * exp(-n * self._rate)
        return leading * factor * (self.span / n if self.span else 1)

    @property
    def w(self) -> sympy.Expr:
        """The signed root, sign(t) sqrt(2 n (t x - K(t)))."""
        return sympy.sign(x - self.mean) * sqrt(2 * n * self._rate)

    @property
    def u(self) -> sympy.Expr:
        """The standardized saddlepoint, t sqrt(n K''(t)), with the continuity correction on a lattice."""
        return self._at_root(self._corrected) * sqrt(n * self._derivative(2))

    @property
    def r_star(self) -> sympy.Expr:
        """The adjusted root, ``r* = w + log(u/w)/w``, which is close to standard normal."""
        return self.w + log(self.u / self.w) / self.w

    def sf(self) -> sympy.Expr:
        """Return Lugannani and Rice's P(mean > x).

        Returns
        -------
        sympy.Expr
            On a lattice, x is the point that the correction names.
        """
        w = self.w
        return sympy.erfc(w / sqrt(2)) / 2 + exp(-n * self._rate) / sqrt(2 * sympy.pi) * (1 / self.u - 1 / w)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Plain sentences on where the results should not be trusted."""
        return notes_on(self, self._lattice, self._generating)

    def plot(self, n: int, *, exact: Any = None, axes: Axes | None = None, **parameters: float) -> Axes:
        """Plot both tails of the mean on a log scale: normal, Edgeworth, saddlepoint and exact.

        Parameters
        ----------
        n : int
            The sample size.
        exact : distribution, optional
            That of the mean, with a ``cdf`` and an ``sf`` as in scipy.stats. By default the exact tails come
            from inverting K numerically.
        axes : matplotlib.axes.Axes, optional
            Where to draw; by default in a new figure.
        **parameters : float
            A value for each parameter.

        Returns
        -------
        matplotlib.axes.Axes

        Examples
        --------
        >>> saddlepoint("Exponential(1)").plot(5).get_yscale()
        'log'
        """
        from expansions.saddlepoints.plot import plot_tails  # which imports SciPy

        return plot_tails(self, n, exact, axes, parameters)

    @property
    def _corrected(self) -> sympy.Expr:
        """What stands for t in u."""
        h = self.span
        if not h:
            return t
        return 2 * sympy.sinh(h * t / 2) / h if self.correction == "second" else (1 - exp(-h * t)) / h

    @cached_property
    def _rate(self) -> sympy.Expr:
        return self._at_root(t * x) - self._at_root(self.cgf)

    def _derivative(self, r: int) -> sympy.Expr:
        return self._at_root(sympy.expand_log(self.cgf, force=True).diff(t, r))

    def _at_root(self, function: sympy.Expr) -> sympy.Expr:
        if self.saddlepoint is None:
            return function
        return _tidy(function.xreplace({t: self.saddlepoint}).replace(log, lambda a: log(_tidy(a))))

    def _page(self) -> Page:
        return saddlepoint_page(self, self._corrected)

    def show(self) -> Page:
        """Lay out the formulas.

        Returns
        -------
        Page
            It prints as text, is typeset in a notebook, and has ``.latex()`` and ``.text(width)``.
        """
        return self._page()

    def _module_source(self, language: Language) -> str:
        return saddlepoint_source(self, self._generating, _density_terms(2)[1], language)

    def __reduce__(self) -> tuple[Any, ...]:
        return Saddlepoint, self._arguments


def _tidy(value: sympy.Expr) -> sympy.Expr:
    return value if value.has(t) else min(value, sympy.factor(value), key=sympy.count_ops)


def _density_terms(order: int) -> Terms:
    shape = sympy.symbols(f"lambda3:{order + 3}")
    cumulants = [0, 1 / n, *(cumulant / n ** (r - 1) for r, cumulant in enumerate(shape, 3))]
    return tuple(term.subs(x, 0) for term in expand_cumulants(cumulants, order=order).pdf_terms)
