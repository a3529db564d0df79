"""The families that have names. Each has its log density at X, and its parameters in their usual order."""

from typing import NamedTuple

from expansions.formulas.parser import Ends

REAL: Ends = (None, None)
POSITIVE: Ends = (0, None)
UNIT: Ends = (0, 1)


class Family(NamedTuple):
    """The arguments of `Likelihood`. A discrete family has the whole numbers of its support, ends included.

    >>> FAMILIES["poisson"].parameters
    {'mean': (0, None)}
    """

    log_density: str
    parameters: dict[str, Ends]
    support: Ends
    discrete: bool = False


FAMILIES = {
    "exponential": Family("log(rate) - rate*X", {"rate": POSITIVE}, POSITIVE),
    "normal": Family("-log(sd) - log(2*pi)/2 - (X - mean)^2/(2*sd^2)", {"mean": REAL, "sd": POSITIVE}, REAL),
    "lognormal": Family(
        "-log(sdlog*X) - log(2*pi)/2 - (log(X) - meanlog)^2/(2*sdlog^2)",
        {"meanlog": REAL, "sdlog": POSITIVE},
        POSITIVE,
    ),
    "gamma": Family(
        "(shape - 1)*log(X/scale) - X/scale - log(scale) - loggamma(shape)",
        {"shape": POSITIVE, "scale": POSITIVE},
        POSITIVE,
    ),
    "weibull": Family(
        "log(shape/scale) + (shape - 1)*log(X/scale) - (X/scale)^shape",
        {"shape": POSITIVE, "scale": POSITIVE},
        POSITIVE,
    ),
    "beta": Family(
        "(a - 1)*log(X) + (b - 1)*log(1 - X) + loggamma(a + b) - loggamma(a) - loggamma(b)",
        {"a": POSITIVE, "b": POSITIVE},
        UNIT,
    ),
    "gumbel": Family(
        "-log(scale) - (X - location)/scale - exp(-(X - location)/scale)",
        {"location": REAL, "scale": POSITIVE},
        REAL,
    ),
    "logistic": Family(
        "-log(scale) - (X - location)/scale - 2*log(1 + exp(-(X - location)/scale))",
        {"location": REAL, "scale": POSITIVE},
        REAL,
    ),
    "cauchy": Family(
        "-log(pi*scale) - log(1 + ((X - location)/scale)^2)", {"location": REAL, "scale": POSITIVE}, REAL
    ),
    "inverse-gaussian": Family(
        "log(shape/(2*pi*X^3))/2 - shape*(X - mean)^2/(2*mean^2*X)",
        {"mean": POSITIVE, "shape": POSITIVE},
        POSITIVE,
    ),
    "bernoulli": Family("X*log(p) + (1 - X)*log(1 - p)", {"p": UNIT}, UNIT, discrete=True),
    "poisson": Family("X*log(mean) - mean - loggamma(X + 1)", {"mean": POSITIVE}, POSITIVE, discrete=True),
    "negative-binomial": Family(
        "loggamma(X + size) - loggamma(size) - loggamma(X + 1)"
        " + size*log(size/(size + mean)) + X*log(mean/(size + mean))",
        {"size": POSITIVE, "mean": POSITIVE},
        POSITIVE,
        discrete=True,
    ),
}


def family_named(text: str) -> str | None:
    """The key of the family that the text names, however its words are joined.

    >>> family_named("Inverse Gaussian"), family_named("log_normal"), family_named("-X")
    ('inverse-gaussian', 'lognormal', None)
    """
    letters = text.lower().translate(dict.fromkeys(map(ord, " _-")))
    found = (name for name in FAMILIES if name.replace("-", "") == letters)
    return next(found, None) if text.strip()[:1].isalpha() else None
