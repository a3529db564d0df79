"""From a statistic to its cumulants, and from those to its Edgeworth and Cornish-Fisher expansions."""

from expansions.edgeworth.expansion import Expansion, expand
from expansions.edgeworth.from_cumulants import expand_cumulants
from expansions.edgeworth.joint import JointExpansion, expand_jointly, hermite
from expansions.edgeworth.symbols import n, x
from expansions.edgeworth.terms import EdgeworthSeries

__all__ = [
    "EdgeworthSeries",
    "Expansion",
    "JointExpansion",
    "expand",
    "expand_cumulants",
    "expand_jointly",
    "hermite",
    "n",
    "x",
]
