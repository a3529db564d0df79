"""The integrated squared bias under a reference density, rescaled to unit variance."""

from collections.abc import Callable, Sequence
from itertools import product

import sympy
from sympy import Expr, oo

from expansions.algebra.traversal import arguments_of
from expansions.distributions.marginal import InfiniteMeanError, Marginal, UnknownMeanError
from expansions.distributions.quadrature import DIGITS, numerical_mean
from expansions.formulas.distributions import DISTRIBUTIONS, read_given
from expansions.formulas.parser import as_expression, names_in
from expansions.smoothing.bandwidths import gaussian_derivative
from expansions.smoothing.estimators.jets import Orders
from expansions.smoothing.estimators.symbols import coordinates, f, f0, m
from expansions.smoothing.integrals import u, weight_moment
from expansions.smoothing.pieces import Piece, diverges, has_jump, join, split

# Gives bias/(f h^p), from the function that gives each relative derivative of the density.
RelativeBias = Callable[[Callable[[Orders], Expr]], Expr]


def integrated_square(bias: Expr, derivatives: int, dimension: int, reference: object) -> Expr:
    """Integrate the square of a bias that has so many derivatives of f. The usual reference is normal."""
    point = coordinates(dimension)
    if bias.has(f0):
        raise ValueError("this bias depends on the start f0; put both into optimal_bandwidth, with given")

    def relative_bias(ratio: Callable[[Orders], Expr]) -> Expr:
        ratios = {d: ratio(tuple(map(d.variables.count, point))) for d in bias.atoms(sympy.Derivative)}
        return sympy.Add(*(term.xreplace(ratios | {f(*point): 1}) for term in _terms(bias)))

    if reference is None:
        return normal_squared_bias(relative_bias, dimension)
    if dimension > 1:
        raise ValueError(f"in {dimension} dimensions the reference is the normal; leave it out")
    return squared_bias(relative_bias, derivatives, reference)


def kernel_factor(bias: Expr) -> Expr:
    """Return the coefficient of the highest derivative of m in a regression's bias."""
    highest = max((d for d in bias.atoms(sympy.Derivative) if d.has(m)), key=lambda d: d.derivative_count)
    return bias.xreplace({d: sympy.Integer(int(d == highest)) for d in bias.atoms(sympy.Derivative)})


def _terms(bias: Expr) -> list[Expr]:
    """Multiply out the sums that hold f, and leave those of constants alone."""
    if bias.is_Add and bias.has(f):
        return [term for part in arguments_of(bias) for term in _terms(part)]
    if bias.is_Mul:
        return [sympy.Mul(*factors) for factors in product(*map(_terms, arguments_of(bias)))]
    return [bias]


def normal_squared_bias(relative_bias: RelativeBias, dimension: int) -> Expr:
    """Integrate the squared bias under the standard normal density, where it is a polynomial times phi^2."""
    point, phi = coordinates(dimension), gaussian_derivative(0)

    def ratio(orders: Orders) -> Expr:
        return sympy.prod(
            (gaussian_derivative(k) / phi).subs(u, z) for k, z in zip(orders, point, strict=True)
        )

    square = sympy.Poly(relative_bias(ratio), *point) ** 2
    return sympy.Add(
        *(c * sympy.prod(weight_moment(phi, 2, k, -oo, oo) for k in ks) for ks, c in square.terms())
    )


def squared_bias(relative_bias: RelativeBias, derivatives: int, reference: object) -> Expr:
    """Integrate the squared bias under a sympy.stats variable's density, or one given as a formula."""
    distribution = distribution_of(reference)
    pieces = split(density_of(distribution), distribution.low, distribution.high)
    squares = [Piece.of(_squared(piece.expression, relative_bias), piece.low, piece.high) for piece in pieces]
    if any(has_jump(pieces, k) for k in range(derivatives)) or any(map(diverges, squares)):
        raise ValueError(
            f"the reference {reference} is too rough for this bias, which needs "
            f"{derivatives} square-integrable derivatives on the whole line; take a smoother one"
        )
    try:
        area, mean, square = (_integral(pieces, r, distribution) for r in range(3))
        if not area.free_symbols and not abs(area.evalf(20) - 1) < 1e-12:
            raise ValueError(f"the reference {reference} integrates to {area.evalf(6)}, not 1; rescale it")
        squared = _integral(squares, 0, distribution)
    except (UnknownMeanError, InfiniteMeanError):
        raise ValueError(
            f"cannot integrate the reference {reference}; it must be a density with a finite variance, "
            "and with numbers for its parameters"
        ) from None
    result = squared * sympy.sqrt(sympy.expand(square - mean**2)) ** (2 * derivatives + 1)
    return result.evalf(DIGITS) if result.has(sympy.Float) else result


def as_variable(value: object, name: str) -> object:
    """Read text such as "Normal(0, 1)" as a sympy.stats variable, and leave anything else as it is."""
    if isinstance(value, str) and names_in(value).called & DISTRIBUTIONS.keys():
        (value,) = read_given({name: value}, (sympy.Symbol(name),)).values()
    return value


def distribution_of(reference: object) -> Marginal:
    """Read a sympy.stats variable, also as text, or a density's formula."""
    from sympy import stats

    reference = as_variable(reference, "X")
    if not (isinstance(reference, sympy.Expr) and stats.random_symbols(reference)):
        density = as_expression(reference, name="a reference that is not a sympy.stats variable")
        if len(density.free_symbols) != 1:
            raise ValueError(
                f"the reference density {density} must have one variable, as in exp(-x^2)/sqrt(pi)"
            )
        reference = stats.ContinuousRV(u, density.xreplace(dict.fromkeys(density.free_symbols, u)))
    distribution = getattr(getattr(reference, "pspace", None), "distribution", None)
    if not isinstance(distribution, stats.crv.ContinuousDistribution):
        raise ValueError(f"the reference {reference} must be one continuous random variable, or a density")
    return Marginal(distribution)


def density_of(distribution: Marginal) -> Expr:
    """Return the density as a formula in u."""
    return distribution.density.xreplace({distribution.symbol: u})


def _integral(pieces: Sequence[Piece], r: int, distribution: Marginal) -> Expr:
    """Integrate u^r times the pieces: exactly if that can be done, else by quadrature."""
    exact = sympy.Add(*(piece.integral(r, 1) for piece in pieces))
    if exact.has(sympy.Integral):
        function = (u**r * join(tuple(pieces))).xreplace({u: distribution.symbol}) / distribution.density
        return numerical_mean(function, distribution, DIGITS + 10)[0].evalf(DIGITS + 5)
    if exact.has(sympy.nan, oo, -oo):
        raise InfiniteMeanError
    return exact


def _squared(density: Expr, relative_bias: RelativeBias) -> Expr:
    def ratio(orders: Orders) -> Expr:
        return density.diff(u, *orders) / density

    bias = sympy.Add(*(density * term for term in sympy.Add.make_args(relative_bias(ratio))))
    return (sympy.factor(bias) if bias.is_algebraic_expr(u) else bias) ** 2
