"""Kernels as symbolic objects: their exact integrals, and the kernels built from them."""

from dataclasses import replace
from functools import cached_property
from itertools import count

import sympy
from sympy import Expr

from expansions.algebra.arguments import whole_number
from expansions.formulas.parser import Ends, FormulaLike, as_expression
from expansions.formulas.writing import latex
from expansions.limits import MAX_KERNEL_INTEGRAL, MAX_KERNEL_ORDER, MAX_TAU_TERMS
from expansions.smoothing.integrals import cancels, is_finite, u
from expansions.smoothing.kernel_formulas import is_named, read_kernel
from expansions.smoothing.pieces import Piece, has_jump, is_symmetric, join


class Kernel:
    r"""A function K that integrates to one, with its exact integrals. Call it for its value at a point.

    Parameters
    ----------
    kernel : str, sympy.Expr or Kernel
        "gaussian", "epanechnikov", "biweight", "triweight", "triangular" or "uniform", or a formula in one
        variable.
    support : (low, high), optional
        A formula is taken as zero outside it. None is an infinite end.

    Notes
    -----
    In the notation of Withers and Nadarajah, the integrals are

    .. math:: B_{ri} = \int u^r K(u)^i \, du.

    Examples
    --------
    >>> K = Kernel("epanechnikov")
    >>> K.order, K.integral(2, 1), K.integral(0, 2)
    (2, 1/5, 3/5)
    >>> K.of_order(4).integral(0, 2)
    5/4
    """

    def __init__(self, kernel: "str | Expr | Kernel", *, support: Ends | None = None) -> None:
        if support is not None and (isinstance(kernel, Kernel) or is_named(kernel)):
            raise ValueError(
                f"the kernel {kernel} has a support of its own; give support only with a formula"
            )
        self._pieces: tuple[Piece, ...] = (
            kernel._pieces if isinstance(kernel, Kernel) else read_kernel(kernel, support)
        )
        area = self._integral(0, 1) if self._pieces else sympy.S.Zero
        if not is_finite(area):
            raise ValueError(
                f"the integral of the kernel {kernel} diverges, or converges too slowly to evaluate; "
                "give its support, as in support=(-1, 1)"
            )
        if not cancels(area - 1):
            advice = "" if cancels(area) else f"; divide it by {area}"
            raise ValueError(f"a kernel must integrate to 1, but {kernel} integrates to {area}{advice}")

    @classmethod
    def _of(cls, pieces: tuple[Piece, ...]) -> "Kernel":
        kernel = cls.__new__(cls)
        kernel._pieces = pieces
        return kernel

    def __call__(self, point: FormulaLike) -> Expr:
        """Return K at a number or a sympy expression; it is zero outside the support."""
        return join(self._pieces).subs(u, as_expression(point, name="the point"))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Kernel) and sympy.expand(self(u)) == sympy.expand(other(u))

    def __hash__(self) -> int:
        return hash(sympy.expand(self(u)))

    def __repr__(self) -> str:
        return f"Kernel({self(u)})"

    def _repr_latex_(self) -> str:
        return f"$K(u) = {latex(self(u))}$"

    @property
    def support(self) -> tuple[Expr, Expr]:
        """The ends of the interval outside which K is zero."""
        return self._pieces[0].low, self._pieces[-1].high

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether K(-u) = K(u)."""
        return is_symmetric(self._pieces)

    @cached_property
    def order(self) -> int:
        """The first p >= 1 for which B_p1 is not zero; the estimate's bias is of order h^p."""
        return next(r for r in count(1) if not cancels(self.integral(r, 1)))

    def integral(self, r: int, i: int) -> Expr:
        """Return B_ri, the integral of u^r K(u)^i.

        Parameters
        ----------
        r : int
            The power of u.
        i : int
            The power of K, from 1.

        Returns
        -------
        sympy.Expr
            It is in closed form for piecewise polynomials times exponentials, Gaussians, sines and cosines,
            and for rational functions; otherwise it holds a ``sympy.Integral``, which ``evalf`` reads.

        Examples
        --------
        >>> Kernel("gaussian").integral(0, 2)
        1/(2*sqrt(pi))
        """
        r = whole_number(r, "r", limit=MAX_KERNEL_INTEGRAL)
        i = whole_number(i, "i", least=1, limit=MAX_KERNEL_INTEGRAL)
        cancels_out, last = r % 2 and self.is_symmetric, self._pieces[-1]
        if cancels_out and last.high.is_finite:
            return sympy.S.Zero
        # Two tails cancel only if each has an integral.
        value = (
            replace(last, low=sympy.Max(last.low, 0)).integral(r, i) if cancels_out else self._integral(r, i)
        )
        if not is_finite(value):
            raise ValueError(
                f"the integral of u^{r} K(u)^{i} diverges for {self}; use a kernel with lighter tails"
            )
        return sympy.S.Zero if cancels_out else value

    def _integral(self, r: int, i: int) -> Expr:
        return sympy.Add(*(piece.integral(r, i) for piece in self._pieces))

    def of_order(self, kernel_order: int) -> "Kernel":
        r"""Return the member of Berlinet's hierarchy that has at least this order.

        Parameters
        ----------
        kernel_order : int
            The order p: the moments 1 to p - 1 are to vanish.

        Returns
        -------
        Kernel

        Notes
        -----
        For the polynomials :math:`P_l` that are orthonormal under K, it is

        .. math:: K(u) \sum_{l < p} P_l(0) P_l(u),

        the one multiple of K by a polynomial of degree below p that has those moments.

        Examples
        --------
        >>> Kernel("gaussian").of_order(4)
        Kernel(sqrt(2)*(3 - u**2)*exp(-u**2/2)/(4*sqrt(pi)))
        """
        kernel_order = whole_number(kernel_order, "kernel_order", least=1, limit=MAX_KERNEL_ORDER)
        powers = range(0, kernel_order, 2 if self.is_symmetric else 1)
        moments = sympy.Matrix([[self.integral(j + k, 1) for k in powers] for j in powers])
        coefficients = _solve(
            moments, sympy.eye(len(powers))[:, 0], f"has no multiple of order {kernel_order}"
        )
        area = moments[0, :].dot(coefficients)
        polynomial = sympy.Add(*(c / area * u**k for c, k in zip(coefficients, powers, strict=True)))
        return self._times(polynomial)

    def bias_corrected(self) -> "Kernel":
        """Return the kernel whose estimate is that of K less its estimated leading bias.

        Returns
        -------
        Kernel
            Its order is higher by two if K is symmetric, and else by at least one.

        Notes
        -----
        For K of order p it is :math:`K - (-1)^p B_{p1} K^{(p)}/p!`, so K and its first p - 1 derivatives must
        be continuous. The source is Withers and Nadarajah, Appendix A.

        Examples
        --------
        >>> Kernel("gaussian").bias_corrected().bias_corrected().order
        6
        """
        p = self.order
        if (rough := next((j for j in range(p) if has_jump(self._pieces, j)), None)) is not None:
            raise ValueError(
                f"correcting the bias of {self} takes {p} derivatives, but "
                f"{f'derivative {rough}' if rough else 'the kernel'} jumps; use of_order({p + 2}) instead"
            )
        leading = (-1) ** p * self.integral(p, 1) / sympy.factorial(p)
        corrected = (piece.expression - leading * piece.expression.diff(u, p) for piece in self._pieces)
        return self._with_expressions([sympy.factor(expression) for expression in corrected])

    def tau_weights(self, terms: int) -> tuple[Expr, ...]:
        r"""Return the weights of least leading variance, for estimates from the first powers of K.

        Parameters
        ----------
        terms : int
            The number of powers.

        Returns
        -------
        tuple of sympy.Expr
            The weights :math:`\tau_i`, which add to one.

        Notes
        -----
        Each :math:`\hat w_i/B_{0i}`, from the i-th power of K, estimates the density. The weights are

        .. math:: \tau \propto M^{-1} \mathbf{1}, \qquad M_{ij} = \frac{B_{0,i+j}}{B_{0i} B_{0j}}.

        The source is Withers and Nadarajah, section 3.1.

        Examples
        --------
        >>> Kernel("epanechnikov").tau_weights(2)
        (5/2, -3/2)
        """
        powers = range(1, whole_number(terms, "terms", least=1, limit=MAX_TAU_TERMS) + 1)
        area = {i: self.integral(0, i) for i in range(1, 2 * terms + 1)}
        covariance = sympy.Matrix([[area[i + j] / (area[i] * area[j]) for j in powers] for i in powers])
        weights = _solve(covariance / covariance[0], sympy.ones(terms, 1), "has linearly dependent powers")
        return tuple(weight / sum(weights) for weight in weights)

    def tau_weighted(self, terms: int) -> "Kernel":
        r"""Return the kernel whose estimate is the one with the `tau_weights`.

        Parameters
        ----------
        terms : int
            The number of powers of K.

        Returns
        -------
        Kernel
            It is :math:`\sum_i \tau_i K^i/B_{0i}`.

        Examples
        --------
        >>> Kernel("epanechnikov").tau_weighted(2).integral(0, 2)
        15/28
        """
        scales = {i: tau / self.integral(0, i) for i, tau in enumerate(self.tau_weights(terms), start=1)}
        return self._sum_of_powers(scales)

    def _times(self, polynomial: Expr) -> "Kernel":
        return self._of(tuple(piece.times(polynomial) for piece in self._pieces))

    def _sum_of_powers(self, weights: dict[int, Expr]) -> "Kernel":
        sums = [sympy.Add(*(c * piece.expression**i for i, c in weights.items())) for piece in self._pieces]
        return self._with_expressions(sums)

    def _with_expressions(self, expressions: list[Expr]) -> "Kernel":
        pairs = zip(expressions, self._pieces, strict=True)
        return self._of(tuple(Piece.of(expression, piece.low, piece.high) for expression, piece in pairs))


def pieces_of(kernel: Kernel) -> tuple[Piece, ...]:
    """The smooth pieces of a kernel that has a formula. It is not public, and so not a method."""
    return kernel._pieces


def times(kernel: Kernel, polynomial: Expr) -> Kernel:
    """A kernel times a polynomial in u. The product need not integrate to one."""
    return kernel._times(polynomial)


def _solve(matrix: sympy.Matrix, right: sympy.Matrix, failure: str) -> list[Expr]:
    """Solve a linear system up to a factor, without dividing: sums of square roots stay short that way."""
    if all(entry.is_Rational for entry in matrix.flat()):
        if matrix.det() != 0:
            return list(matrix.LUsolve(right))
    elif not cancels(sympy.expand(matrix.det(method="berkowitz"))):
        return list(sympy.expand(matrix.adjugate() * right))
    raise ValueError(f"this kernel {failure}; start from another kernel")
