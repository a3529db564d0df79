"""Statistics that are not smooth functions of the means of independent observations, and what to use."""

import re

QUANTILE = (
    "a median, a quantile or another order statistic is not supported, as it is no smooth function of means; "
    "use scipy.stats.quantile_test or scipy.stats.bootstrap for its interval, or expand P(X <= c), the "
    "distribution function at a point"
)
U_STATISTIC = (
    "a U-statistic or a rank statistic, which compares pairs of observations, is not supported; write it in "
    "means if it is a polynomial, as n/(n - 1)*Var(X) is, or else use scipy.stats.bootstrap"
)
LAGGED = (
    "a lagged series is not supported, as the observations must be independent; use a block bootstrap, or "
    "numeric.spectral_interval for the spectrum"
)

_WORDS = {
    "median|med|quantile|percentile|quartile|decile|iqr|interquartile|mad|trimmed|winsorized|range": QUANTILE,
    "gini|kendall|kendalltau|spearman|spearmanr|wilcoxon|whitney|auc|ranks?|u statistic": U_STATISTIC,
    "lag|lagged|lead|shift|p?acf|autocor[a-z]*|autocov[a-z]*|serial": LAGGED,
}
_SUBSCRIPTS = {r"\(.+\)|[a-z0-9]+:n": QUANTILE, r"[a-z][-+]\w+": LAGGED}


def by_name(name: str) -> str | None:
    """Why the statistic of this name is not supported, if it is one of these.

    >>> by_name("Kendall's tau") == U_STATISTIC, by_name("mean")
    (True, None)
    """
    words = " ".join(re.findall("[a-z]+", name.lower()))
    return next((why for names, why in _WORDS.items() if re.search(rf"\b({names})s?\b", words)), None)


def by_subscript(subscript: str) -> str | None:
    """Why a variable with this subscript is not supported, as X_(1) and X_(t-1) are not."""
    bare = subscript[1:-1] if re.fullmatch(r"\([a-z][-+]\w+\)", subscript) else subscript
    return next((why for form, why in _SUBSCRIPTS.items() if re.fullmatch(form, bare)), None)


def is_second_of_pair(name: str, names: set[str]) -> bool:
    """Whether this is X_j, beside X_i."""
    return name.endswith("_j") and f"{name[:-1]}i" in names
