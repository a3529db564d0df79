"""From a statistic to its cumulants, and from those to its Edgeworth and Cornish-Fisher expansions."""
