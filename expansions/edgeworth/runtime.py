"""The functions of every expansion's generated module, into which they are copied."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

Array = NDArray[np.float64]

# The emitter writes these.
MOMENTS: Any = {}
FORMULAS: Any = {}


def cdf_terms(x: ArrayLike, **moments: ArrayLike) -> tuple[Array, ...]:
    """The p_r(x) of P(T <= x) = Phi(x) + phi(x) sum n**(-r/2) p_r(x)."""
    return tuple(_call(term, {**moments, "x": x}) for term in FORMULAS["cdf"])


def pdf_terms(x: ArrayLike, **moments: ArrayLike) -> tuple[Array, ...]:
    """The d_r(x) of T's density, phi(x) (1 + sum n**(-r/2) d_r(x))."""
    return tuple(_call(term, {**moments, "x": x}) for term in FORMULAS["pdf"])


def quantile_terms(x: ArrayLike, **moments: ArrayLike) -> tuple[Array, ...]:
    """The q_r(x) of T's quantile at Phi(x), x + sum n**(-r/2) q_r(x)."""
    return tuple(_call(term, {**moments, "x": x}) for term in FORMULAS["quantile"])


def cdf(x: ArrayLike, n: ArrayLike, **moments: ArrayLike) -> Array:
    """P(T <= x) for samples of size n. In the far tails the series can leave [0, 1]."""
    x = _bounded(x)
    return special.ndtr(x) + _phi(x) * _total(cdf_terms(x, **moments), n)


def pdf(x: ArrayLike, n: ArrayLike, **moments: ArrayLike) -> Array:
    """The density of T for samples of size n. In the far tails the series can be negative."""
    x = _bounded(x)
    return _phi(x) * (1 + _total(pdf_terms(x, **moments), n))


def quantile(probability: ArrayLike, n: ArrayLike, **moments: ArrayLike) -> Array:
    """The quantile of T for samples of size n. In the far tails the series can turn back."""
    x = special.ndtri(np.asarray(probability, dtype=np.float64))
    if np.isnan(x).any():
        raise ValueError("a probability must lie between 0 and 1")
    return x + _total(quantile_terms(_bounded(x), **moments), n)


def _call(formula: Any, values: dict[str, ArrayLike]) -> Array:
    names = formula.__code__.co_varnames[: formula.__code__.co_argcount]
    if absent := [name for name in names if name not in values]:
        advice = ", or pass **moments(data)" if set(absent) <= set(MOMENTS) else ""
        raise TypeError(f"give {', '.join(absent)} by name{advice}")
    return formula(*(values[name] for name in names))


def _total(terms: tuple[Array, ...], n: ArrayLike) -> Array:
    n = _size(n)
    return sum((term * n ** (-r / 2) for r, term in enumerate(terms, 1)), np.zeros_like(n))


def _size(n: ArrayLike) -> Array:
    n = np.asarray(n, dtype=np.float64)
    if not (n > 0).all():
        raise ValueError("the sample size n must be positive")
    return n


def _bounded(x: ArrayLike) -> Array:
    """Past 40, phi(x) is 0 in floating point, and an infinite polynomial would make the product NaN."""
    return np.clip(np.asarray(x, dtype=np.float64), -40, 40)


def _phi(x: Array) -> Array:
    return np.exp(-x * x / 2) / math.sqrt(2 * math.pi)
