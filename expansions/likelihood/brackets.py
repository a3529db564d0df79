"""The first bias, and the means of the likelihood ratio and of its signed root, of every family at once.

Take parameters in which the information is the identity. Let u be the density's gradient over the density, v
the same of its Hessian, and w what is left of v after regression on u. Let g and h be the gradient and the
Hessian of a function of the parameters, over the length of g. Each term is then one linear combination of a
few means of products of these, whatever the family. So its coefficients can be read off more families than
there are coefficients: that these equations have a solution checks the premise.
"""

import random
from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import sympy

from expansions.likelihood.small_families import SmallFamily, expected, small_family

_SPARE = 2  # families


class Term(NamedTuple):
    """A term, as it is found in one family, and the brackets that it may be made of.

    "ur us wrs" is the mean of u_r u_s w_rs, summed over r and s. A comma stands between two means.

    >>> TERMS["first_bias"].in_brackets()
    -curvature/2 + trace/2
    """

    summary: str
    value: Callable[[SmallFamily], sympy.Expr]  # times the length of g, if its brackets hold g or h
    brackets: dict[str, str]

    def in_brackets(self) -> sympy.Expr:
        """The term of any family."""
        rng, count = random.Random(0), len(self.brackets) + _SPARE
        families = [small_family(2 if i % 3 else 1, rng) for i in range(count)]
        values = sympy.Matrix([[_scaled(each, text) for text in self.brackets.values()] for each in families])
        coefficients, undetermined = values.gauss_jordan_solve(sympy.Matrix(list(map(self.value, families))))
        if undetermined:
            raise ArithmeticError("the families do not determine the coefficients of the brackets")
        return coefficients.dot(sympy.symbols(list(self.brackets), real=True))


def _bias(family: SmallFamily) -> sympy.Expr:
    return expected(*family.at_fit(family.function, 2).terms)


def _ratio_mean(family: SmallFamily) -> sympy.Expr:
    return expected(*family.at_fit(2 * family.log_likelihood, 4).terms)


def _root_mean(family: SmallFamily) -> sympy.Expr:
    """If r = a + b/sqrt(n) and a is standard normal, then E(b) = E((6a - a**3) 2ab)/6 for any quadratic b.

    The product 2ab is the second term of W.
    """
    free, held = (family.at_fit(2 * family.log_likelihood, 3, held=each) for each in (False, True))
    a, variance = family.at_fit(family.function, 2)[1], _bracket(family, "gr gr")
    return expected((a * 6 - a * a * a * (1 / variance)) * (free - held)[3]) / 6


TERMS = {
    "first_bias": Term(
        "n times the bias of a function of the estimates, over the length of its gradient.",
        _bias,
        {"trace": "hrr", "curvature": "gr ur vss", "skewness": "gr ur us us"},
    ),
    "root_mean": Term(
        "sqrt(n) times the mean of the signed root for a function of the parameters.",
        _root_mean,
        {
            "trace": "hrr",
            "bend": "gr gs hrs",
            "curvature": "gr ur vss",
            "own_curvature": "gr gs gt ur vst",
            "cross_curvature": "gr us vrs",
            "skewness": "gr ur us us",
            "own_skewness": "gr gs gt ur us ut",
        },
    ),
    "ratio_mean": Term(
        "n times the excess of E(W) over the number of parameters, where all of them are tested.",
        _ratio_mean,
        {
            "dimension": "ur ur",
            "square_dimension": "ur ur, us us",
            "kurtosis": "ur ur us us",
            "square_trace": "ur ur ut, us us ut",
            "square_skewness": "ur us ut, ur us ut",
            "mixed_trace": "wrr us us",
            "mixed_curvature": "wrs ur us",
            "square_mean_curvature": "wrr wss",
            "square_curvature": "wrs wrs",
        },
    ),
}


def _scaled(family: SmallFamily, text: str) -> sympy.Expr:
    """Every factor g or h but one is divided by the length of g, so that no square root is taken."""
    return _bracket(family, text) / _bracket(family, "gr gr") ** ((text.count("g") + text.count("h")) // 2)


def _bracket(family: SmallFamily, text: str) -> sympy.Expr:
    """The scores are orthogonal, so each index is only divided by its information."""
    means = [mean.split() for mean in text.split(",")]
    letters = sorted({letter for factors in means for factor in factors for letter in factor[1:]})
    total = sympy.S.Zero
    for indices in product(range(len(family.parameters)), repeat=len(letters)):
        at = dict(zip(letters, indices, strict=True))
        entries = ([(text[0], tuple(at[i] for i in text[1:])) for text in factors] for factors in means)
        total += sympy.prod(family.mean(*each) for each in entries) / sympy.prod(
            map(family.information, indices)
        )
    return total
