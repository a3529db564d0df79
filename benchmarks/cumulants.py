"""The cdf from six cumulants at a million points, beside statsmodels' ExpandedNormal."""

import warnings

import numpy as np
from statsmodels.distributions.edgeworth import ExpandedNormal

import numeric as nm
from benchmarks.harness import best_time, faster, report, run

CUMULANTS = [30.0, 60.0, 240.0, 1440.0, 11520.0, 115200.0]  # chi-square on 30 degrees of freedom


def speed():
    x = np.random.default_rng(0).chisquare(30, 10**6)
    warnings.filterwarnings("ignore", "PDF has zeros")
    peer = ExpandedNormal(CUMULANTS)  # built beforehand, while our own construction is timed
    np.testing.assert_allclose(nm.from_cumulants(CUMULANTS).cdf(x), peer.cdf(x), atol=1e-12)
    ours, theirs = best_time(lambda: nm.from_cumulants(CUMULANTS).cdf(x)), best_time(lambda: peer.cdf(x))
    report([faster("cdf from six cumulants, $10^6$ points", ours, theirs, "statsmodels", times=2)])


if __name__ == "__main__":
    run(speed)
