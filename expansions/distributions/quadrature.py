"""The mean of a function of one variable, by quadrature or summation to many digits."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product

import mpmath
import sympy
from mpmath import mpf

from expansions.distributions.landmarks import bulk, corners, zeros
from expansions.distributions.marginal import InfiniteMeanError, Marginal, UnknownMeanError

DIGITS = 15
NOT_REAL = "the function is not real for all the values that the distribution takes"
NO_LIMIT = "its integral or sum does not converge numerically, and it may not exist"

_TOLERANCE = 10.0**-DIGITS
_MOST_TERMS = 20_000
_HUGE = 1e15  # as an exponent
_FAR = 10**12  # times the size of the bulk
_HANDOVER = (600, 1200, 1800)  # terms: where a slow sum starts to pass into an integral, the middle, the end
_ROUGH = (sympy.Abs, sympy.sign, sympy.Heaviside, sympy.Min, sympy.Max, sympy.Rel, sympy.floor, sympy.ceiling)

Function = Callable[..., mpf]


def numerical_mean(function: sympy.Expr, marginal: Marginal, digits: int) -> tuple[sympy.Rational, float]:
    """The mean, worked to so many digits, and a bound on its error beside the mean of the absolute value.

    >>> from sympy.stats import Normal
    >>> normal = Marginal(Normal("X", 0, 1).pspace.distribution)
    >>> numerical_mean(sympy.cos(normal.symbol), normal, digits=25)[0].evalf(DIGITS)
    0.606530659712633
    """
    v, density = marginal.symbol, marginal.density
    if (function * density).free_symbols - {v} or density.has(sympy.Sum, sympy.Integral):
        raise UnknownMeanError
    with mpmath.workdps(digits):
        weight, factor = _remembered(density, v, digits), _callable(function, [v])
        points = _landmarks(sympy.Tuple(function, density), marginal)

        def total(f: Function) -> tuple[mpf, mpf]:
            if marginal.is_continuous:
                return _integral(f, points)
            return _sum(f, weight, points, _is_smooth_far_out(sympy.Tuple(function, density), marginal))

        check_tails(function, [marginal])
        mass, _ = total(weight)
        if abs(mass - 1) > 10 * _TOLERANCE:
            raise UnknownMeanError(f"the total probability comes out as {mpmath.nstr(mass, DIGITS)}, not 1")
        value, error = total(lambda point: weight(point) and weight(point) * factor(point))
        if mpmath.im(value):
            raise UnknownMeanError(NOT_REAL)
        error = max(float(error), float(abs(mass - 1)), 10.0 ** (6 - digits))
        exact = Fraction(mpmath.nstr(mpmath.re(value), digits - 3))
    simple = exact.limit_denominator(10**6)  # keeps zeros, and relations between moments, exact
    is_simple = abs(simple - exact) <= abs(exact) * 10.0 ** (6 - digits)
    return sympy.Rational(simple if is_simple else exact), error


def check_tails(function: sympy.Expr, marginals: Sequence[Marginal]) -> None:
    """Refuse an integrand that grows again far out, where no quadrature looks: exp(X) for a lognormal X."""
    symbols = [marginal.symbol for marginal in marginals]
    integrand = _callable(function * sympy.Mul(*(marginal.density for marginal in marginals)), symbols)
    places = []
    for marginal in marginals:
        far = int(_FAR * max(abs(place) for place in (sympy.S.One, *bulk(marginal)) if place.is_comparable))
        ends = [side * far for side, end in ((-1, marginal.low), (1, marginal.high)) if end.is_infinite]
        inside = marginal.low if not marginal.is_continuous else (2 * marginal.low + marginal.high) / 3
        places.append(
            [
                *ends,
                next(p for p in (inside, marginal.low + 1, marginal.high - 1, sympy.S.One) if _is_real(p)),
            ]
        )
    for point in list(product(*places))[:-1]:
        if abs(integrand(*point)) > _HUGE:
            raise UnknownMeanError(NO_LIMIT)


def _is_real(place: sympy.Expr) -> bool:
    return bool(place.is_number and place.is_real)


def _callable(expression: sympy.Expr, symbols: Sequence[sympy.Symbol]) -> Function:
    function = sympy.lambdify(symbols, expression, [{"exp": _exp}, "mpmath"])

    def checked(*point: mpf) -> mpf:
        try:
            return function(*map(mpmath.mpmathify, point))
        except ZeroDivisionError:
            raise InfiniteMeanError from None

    return checked


@lru_cache(maxsize=4)
def _remembered(density: sympy.Expr, v: sympy.Symbol, digits: int) -> Function:
    """Every moment of a distribution asks for its density at the same points."""
    return lru_cache(maxsize=2 * _MOST_TERMS)(_callable(density, [v]))


def _exp(exponent: mpf) -> mpf:
    """In a far tail, exp(-exp(v)) has an exponent that no memory could hold."""
    if abs(exponent) < _HUGE:
        return mpmath.exp(exponent)
    return mpmath.exp(_HUGE) if exponent > 0 else mpf(0)


def _landmarks(integrand: sympy.Basic, marginal: Marginal) -> list[mpf]:
    places = {*bulk(marginal), *(z for corner in corners(integrand) for z in zeros(corner, marginal.symbol))}
    low, high, *rest = (
        mpf(place.evalf(mpmath.mp.dps) if place.is_finite else float(place))
        for place in (marginal.low, marginal.high, *filter(_is_real, places))
    )
    return sorted({low, high, *(place for place in rest if low < place < high)})


def _integral(function: Function, points: Sequence[mpf]) -> tuple[mpf, mpf]:
    # mpmath's estimate of the error is absolute, and never more than 1, so the integrand is scaled first.
    function = cache(function)
    size = mpmath.quad(lambda point: abs(function(point)), points, maxdegree=4)
    if not size:
        return size, size
    # A divergent integral's size is set by a few far points, and changes wildly with the rule.
    ratio = mpmath.quad(lambda point: abs(function(point)) / size, points, maxdegree=5)
    value, error = mpmath.quad(lambda point: function(point) / size, points, error=True, maxdegree=7)
    if not (0.01 < ratio < 100 and abs(value) < 2 * ratio and error <= _TOLERANCE):
        raise UnknownMeanError(NO_LIMIT)
    return mpmath.chop(value, 1e5 * mpmath.eps) * size, error


def _is_smooth_far_out(integrand: sympy.Basic, marginal: Marginal) -> bool:
    far = marginal.low + _HANDOVER[0] + sympy.Dummy(positive=True)
    return marginal.low.is_finite and not integrand.xreplace({marginal.symbol: far}).has(*_ROUGH)


def _sum(function: Function, weight: Function, points: Sequence[mpf], is_smooth: bool) -> tuple[mpf, mpf]:
    """Add up over the integers from the first point to the last, outwards, until nothing is left."""
    low, high = points[0], points[-1]
    start = int(mpmath.ceil(low) if mpmath.isfinite(low) else min(mpmath.floor(high), 0))
    size = mass = mpf(0)
    terms, quiet = [], 0
    for j in range(_HANDOVER[-1] if is_smooth else _MOST_TERMS):
        places = [k for k in {start - j, start + j} if low <= k <= high]
        values, chance = list(map(function, places)), sum(map(weight, places))
        terms.append(sum(values))
        size, mass = size + (latest := sum(map(abs, values))), mass + chance
        if not mpmath.isfinite(size):
            raise InfiniteMeanError
        quiet = quiet + 1 if latest < size * mpmath.eps and chance < mass * mpmath.eps else 0
        if quiet == 3:
            return mpmath.chop(sum(terms) / size, 1e5 * mpmath.eps) * size, mpmath.eps
    if not is_smooth:
        raise UnknownMeanError(NO_LIMIT)

    # A smooth function that fades in slowly has the same sum as integral, by Poisson's summation formula.
    first, middle, last = (start + k for k in _HANDOVER)

    def share(k: mpf) -> mpf:
        return 1 / (1 + _exp((middle - k) / mpf(5)))

    edges = sorted({first, middle, last, *(point for point in points if point > last)})
    tail, error = _integral(lambda k: function(k) * share(k), edges)
    return mpmath.fsum(term * (1 - share(k)) for k, term in enumerate(terms, start)) + tail, error
