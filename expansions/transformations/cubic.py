"""Hall's cubic: a transformation that removes skewness and is increasing whatever the skewness is."""

import sympy as sp


def cubic(x: sp.Expr, shift: sp.Expr, curvature: sp.Expr) -> sp.Expr:
    """x - curvature*x**2 - shift, completed so that its slope is a perfect square."""
    u = sp.Dummy("u")
    return sp.Poly((1 - curvature * u) ** 2, u).integrate().as_expr().subs(u, x) - shift


def inverse_cubic(z: sp.Expr, shift: sp.Expr, curvature: sp.Expr) -> sp.Expr:
    """The x at which the cubic equals z, in a form that holds at zero curvature too.

    >>> inverse_cubic(cubic(sp.S(2), sp.S(1), sp.S(1)), sp.S(1), sp.S(1))
    2
    """
    # In r = 1 - curvature*x the cubic is linear in r**3, so r is a real cube root.
    r, cube = sp.Dummy("r"), sp.Dummy("cube")
    x = (1 - r) / curvature
    (cubed,) = sp.solve(sp.expand(cubic(x, shift, curvature)).subs(r**3, cube) - z, cube)
    quotient = sp.factor((1 - cubed) / curvature) / sp.cancel((1 - r**3) / (1 - r))
    return quotient.subs(r, sp.sign(cubed) * sp.Abs(cubed) ** sp.Rational(1, 3))
