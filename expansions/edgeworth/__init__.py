"""From a statistic to its cumulants, and from those to its Edgeworth and Cornish-Fisher expansions."""

from expansions.edgeworth.from_cumulants import expand_cumulants
from expansions.edgeworth.symbols import n, x
from expansions.edgeworth.terms import EdgeworthSeries

__all__ = ["EdgeworthSeries", "expand_cumulants", "n", "x"]
