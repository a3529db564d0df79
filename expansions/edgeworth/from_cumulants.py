"""Expansions from cumulants that the user gives as functions of n."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

import sympy

from expansions.algebra.arguments import check_choice, checked_order
from expansions.algebra.asymptotic import NoPowerSeriesError, asymptotic_terms
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import inverse_square_root
from expansions.algebra.series import Series
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.algebra.zero import vanishes
from expansions.codegen.arguments import Arguments
from expansions.codegen.emitter import FORMAT_VERSION, Constant
from expansions.codegen.modules import Compilable, module_source
from expansions.codegen.operations import Language
from expansions.distributions.lattices import Lattice
from expansions.edgeworth.module import series_formulas, usage
from expansions.edgeworth.printing import Setting
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.formulas.page import Phrase, Row, equation
from expansions.formulas.parser import FormulaLike, as_expression

_SUMMARY = """\
The distribution of T = (Y - centre)/scale, to the power n**(-{order}/2), from the cumulants of Y.

centre = {centre}
scale = {scale}

{symbols}:
{usage}

{notes}
"""


class CumulantExpansion(EdgeworthSeries, Compilable):
    """What `expand_cumulants` returns: an `EdgeworthSeries` for T = (Y - `centre`)/`scale`.

    >>> chi2 = expand_cumulants([n, 2 * n], order=0)
    >>> chi2.centre, chi2.scale, chi2.notes
    (n, sqrt(2)*sqrt(n), ())
    >>> print(chi2.compile().scale(50).round(6))
    10.0
    """

    def __init__(
        self,
        cumulants: Sequence[Series[Polynomial]],
        centre: sympy.Expr,
        scale: sympy.Expr,
        notes: tuple[str, ...],
        lattice: Lattice | None = None,
    ) -> None:
        super().__init__(lambda: cumulants, cumulants[0].order)
        self.centre, self.scale, self.notes = centre, scale, notes
        self._lattice = lattice

    def _module_source(self, language: Language) -> str:
        from expansions.edgeworth import cumulant_runtime, lattice_runtime, runtime  # which imports SciPy

        lattice = self._lattice._asdict() if self._lattice else {}
        arguments = Arguments([self.centre, self.scale, *lattice.values(), *self.cdf_terms], [x, n])
        names = arguments.all
        formulas = {
            "centre": arguments.formula("centre_value", self.centre, "The centre.", n),
            "scale": arguments.formula("scale_value", self.scale, "The scale.", n),
            **{
                k: arguments.formula(f"{k}_value", v, f"The {k} of Y's lattice.", n)
                for k, v in lattice.items()
            },
            **series_formulas(self, arguments),
        }
        summary = _SUMMARY.format(
            order=self.order,
            centre=self.centre,
            scale=self.scale,
            symbols=f"With m for the values of {', '.join(names)}"
            if names
            else "With no symbols, m is left out",
            usage=usage("centre(n, {m}), scale(n, {m})", language),
            notes="\n".join([*map(": ".join, arguments.meanings.items()), *self.notes]),
        )
        tables = [
            Constant("FORMAT_VERSION", FORMAT_VERSION),
            Constant("ORDER", self.order),
            Constant("SYMBOLS", names),
            Constant("MOMENTS", {}, "No symbol comes from data."),
            Constant("FORMULAS", formulas),
        ]
        return module_source(
            tables, summary, [*([lattice_runtime] if lattice else []), runtime, cumulant_runtime], language
        )

    def _setting(self) -> Setting:
        pivot = Phrase("T = (Y - centre)/scale", r"T = (Y - \text{centre})/\text{scale}")
        rows: list[Row] = [[pivot, ", where Y has the given cumulants"], equation("centre", self.centre)]
        return Setting(pivot=[*rows, equation("scale", self.scale)], notes=lambda: self.notes)


def expand_cumulants(
    cumulants: Sequence[sympy.Expr | str | float],
    *,
    order: int = 2,
    standardize: Literal["leading", "exact"] = "leading",
    span: FormulaLike = 0,
    offset: FormulaLike = 0,
) -> CumulantExpansion:
    r"""Derive the Edgeworth and Cornish-Fisher expansions of a variable Y from its cumulants.

    Parameters
    ----------
    cumulants : list of str, number or sympy.Expr
        Y's cumulants from the first on, as functions of `n`. At least ``order + 2`` are needed.
    order : int, default 2
        The highest power of ``n**(-1/2)`` that is kept.
    standardize : {"leading", "exact"}
        With "leading", the scale is the root of the variance's leading term, and the centre is the part of
        the mean that is not small beside it. With "exact" they are the standard deviation and the mean.
    span, offset : number, str or sympy.Expr, default 0
        With a span, Y takes the values offset + k span for whole k. Its cumulants then get Sheppard's
        adjustments, and the cdf's series holds midway between those values (Kolassa and McCullagh 1990).

    Returns
    -------
    EdgeworthSeries
        The series for T. It also has `centre`, `scale`, `notes` and ``compile()``.

    See Also
    --------
    expand : Start from a statistic's formula.

    Notes
    -----
    The r-th cumulant of :math:`T = (Y - \text{centre})/\text{scale}` is as a rule of the order
    :math:`n^{1 - r/2}`. With :math:`\delta_r` for that cumulant less the standard normal's, T's density is

    .. math:: \exp\Bigl(\sum_r \frac{\delta_r}{r!} \Bigl(-\frac{d}{dx}\Bigr)^r\Bigr) \phi(x),

    expanded in powers of :math:`n^{-1/2}` (Cornish and Fisher 1938; Withers and Nadarajah, (15) to (18)).

    Examples
    --------
    >>> expand_cumulants([1, 1 / n, 2 / n**2, 6 / n**3], order=2).cdf_terms  # an exponential mean
    (1/3 - x**2/3, -x**5/18 + 11*x**3/36 - x/12)
    >>> signed_rank = [n * (n + 1) / 4, n * (n + 1) * (2 * n + 1) / 24, 0]
    >>> expand_cumulants(signed_rank, order=1, standardize="exact").cdf_terms
    (0,)
    """
    order = checked_order(order)
    check_choice(standardize, "standardize", ("leading", "exact"))
    values = _read(cumulants, order)
    lattice = Lattice(*(_in_n(as_expression(v, name=k)) for k, v in (("span", span), ("offset", offset))))
    if lattice.span == 0:
        return _expanded(values, order, standardize)
    if lattice.span.is_negative or any(value.has(x) or value.is_real is False for value in lattice):
        raise ValueError(
            f"span and offset must be real and free of x, and span not negative; "
            f"found {lattice.span} and {lattice.offset}"
        )
    # Rounding to the lattice adds the cumulants of a uniform variable, of which the odd ones vanish.
    adjusted = [
        k - (0 if r % 2 else sympy.bernoulli(r) * lattice.span**r / r) for r, k in enumerate(values, 1)
    ]
    if any(k <= 0 for k in _terms(2, lattice.span**2 / values[1], 0, Ring(), 0)):
        raise ValueError(f"the span {span} must become small beside the sd as n grows; a mean's is 1/n")
    smooth = _expanded(adjusted, order, standardize)
    note = (
        f"Y lies on a lattice of span {lattice.span}, and the cumulants have Sheppard's adjustments. "
        "The series for the cdf holds midway between two values, where the module's cdf takes it. The "
        "density and the quantile are those of that smooth curve: round a quantile to the nearest value."
    )
    return CumulantExpansion(smooth._cumulants, smooth.centre, smooth.scale, (note,), lattice)


def _expanded(values: list[sympy.Expr], order: int, standardize: str) -> CumulantExpansion:
    ring = Ring()
    ((power, variance),) = _terms(2, values[1], 0, ring, None).items() or [(sympy.S.Zero, ring.zero)]
    if not variance or variance.to_sympy().xreplace({sympy.log(n): sympy.S(10**9)}).is_negative:
        raise ValueError(f"the second cumulant must be positive, but is {values[1]}")
    inverse = ring(inverse_square_root(variance))
    scale = n ** (-power / 4) / inverse.to_sympy()

    def standardized(r: int, value: sympy.Expr) -> Series[Polynomial]:
        terms = _terms(r, value, r * power / 4, ring, order)
        if r > 2 and any(k < 0 or (k == 0 and not (c * inverse).to_sympy().has(n)) for k, c in terms.items()):
            raise ValueError(
                f"cumulant {r}, {value}, does not become small beside the variance as n grows, so the limit "
                "is not normal; write each cumulant as a function of n, such as k3/n**2 for a mean"
            )
        small = {k: c * inverse**r for k, c in terms.items() if k > 0 or r > 2}
        if any(not (k and k.is_Integer) or c.to_sympy().has(n) for k, c in small.items()):
            raise _no_series(r, value)
        return Series(
            [ring(int(r == 2)), *(small.get(sympy.Integer(k), ring.zero) for k in range(1, order + 1))]
        )

    if standardize == "exact":
        series = [standardized(r, value) for r, value in enumerate([sympy.S.Zero, *values[1:]], 1)]
        exact = [
            (kappa * series[1].power(Fraction(-r, 2))).map(Polynomial.reduced)
            for r, kappa in enumerate(series, 1)
        ]
        return CumulantExpansion(exact, values[0], sympy.sqrt(values[1]), ())
    series = [standardized(r, value) for r, value in enumerate(values, 1)]
    large = _terms(1, values[0], power / 4, ring, 0)
    centre = sympy.Add(*(c.to_sympy() * n ** (-k / 2 - power / 4) for k, c in large.items()))
    is_exact = vanishes(centre - values[0]) and vanishes(scale**2 - values[1])
    note = (
        "The centre and the scale are the leading terms of the mean and the standard deviation, and the "
        'terms make up for the rest. For the exact ones, pass standardize="exact".'
    )
    return CumulantExpansion(series, centre, scale, () if is_exact else (note,))


def _read(cumulants: Sequence[sympy.Expr | str | float], order: int) -> list[sympy.Expr]:
    if isinstance(cumulants, str | dict | set) or not hasattr(cumulants, "__iter__"):
        raise TypeError(f"the cumulants must be a list, from the first on, not {type(cumulants).__name__}")
    values = [as_expression(value, name="a cumulant") for value in cumulants]
    if len(values) < order + 2:
        raise ValueError(
            f"order {order} needs {order + 2} cumulants, but {len(values)} were given; "
            "lower the order, or give 0 for those that vanish"
        )
    for value in values:
        if value.has(sympy.nan, sympy.zoo) or value.is_infinite or value.is_extended_real is False:
            raise ValueError(f"a cumulant must be real and finite, not {value}")
        if any(symbol.name == x.name for symbol in symbols_in(value)):
            raise ValueError(f"the cumulant {value} has a symbol x, which is the terms' argument; rename it")
    return list(map(_in_n, values))


def _in_n(value: sympy.Expr) -> sympy.Expr:
    return value.xreplace({s: n for s in symbols_in(value) if s.name == n.name}).doit()


def _terms(
    r: int, value: sympy.Expr, shift: sympy.Expr | int, ring: Ring, last: int | None
) -> dict[sympy.Expr, Polynomial]:
    """The r-th cumulant times n**shift, by powers of n**(-1/2)."""
    try:
        return asymptotic_terms(value * n**shift, ring, last)
    except NoPowerSeriesError:
        raise _no_series(r, value) from None


def _no_series(r: int, value: sympy.Expr) -> ValueError:
    return ValueError(
        f"cumulant {r}, {value}, once standardized, is not a series in powers of n**(-1/2) that can be found "
        "here; choose as n the quantity in which it is, such as log(n), or give its first terms yourself"
    )
