"""The statistics that have names. Paired data are X and Y."""

import re

from expansions.formulas import unsupported

_VARIANCE = "(E(X**2) - E(X)**2)"
_COVARIANCE = "(E(X*Y) - E(X)*E(Y))"

STATISTICS = {
    "mean": "E(X)",
    "variance": _VARIANCE,
    "standard-deviation": f"sqrt{_VARIANCE}",
    "skewness": f"E((X - E(X))**3)/{_VARIANCE}**(3/2)",
    "kurtosis": f"E((X - E(X))**4)/{_VARIANCE}**2 - 3",  # the excess, as in scipy.stats
    "coefficient-of-variation": f"sqrt{_VARIANCE}/E(X)",
    "geometric-mean": "exp(E(log(X)))",
    "harmonic-mean": "1/E(1/X)",
    "ratio": "E(X)/E(Y)",
    "covariance": _COVARIANCE,
    "correlation": f"{_COVARIANCE}/(sqrt{_VARIANCE}*sqrt(E(Y**2) - E(Y)**2))",
    "slope": f"{_COVARIANCE}/{_VARIANCE}",  # of Y on X, by least squares
    "intercept": f"E(Y) - E(X)*{_COVARIANCE}/{_VARIANCE}",
}

SHORT_NAMES = {
    "var": "variance",
    "sd": "standard-deviation",
    "std": "standard-deviation",
    "cv": "coefficient-of-variation",
}


def formula_of(text: str) -> str:
    """The formula of a named statistic, however its words are joined; any other text, unchanged.

    The name of a statistic that is not supported, such as the median, is refused.

    >>> formula_of("Geometric mean"), formula_of("E(X)^2")
    ('exp(E(log(X)))', 'E(X)^2')
    """
    if re.fullmatch(r"[\w\s'\u2019%.-]{1,60}", text) and (why := unsupported.by_name(text)):
        raise ValueError(why)
    return STATISTICS.get(_listed(text), text)


def is_named(statistic: object) -> bool:
    """Whether this is the name of a statistic.

    >>> is_named("SD"), is_named("SD(X)")
    (True, False)
    """
    return isinstance(statistic, str) and _listed(statistic) in STATISTICS


def _listed(text: str) -> str:
    name = "-".join(text.lower().replace("_", " ").split())
    return SHORT_NAMES.get(name, name)
