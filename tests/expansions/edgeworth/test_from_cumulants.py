import pytest
import sympy
from scipy import stats
from sympy import factorial, gamma, harmonic, log, polygamma, sqrt

import expansions as ex
from expansions import n, x

SIGNED_RANK = [n * (n + 1) / 4, n * (n + 1) * (2 * n + 1) / 24, 0]
CHI = sqrt(2) * gamma((n + 1) / 2) / gamma(n / 2)
SIZE = 400

# The cumulants, and the cdf at n = SIZE.
EXACT = {
    "log gamma": ([polygamma(r, n) for r in range(4)], stats.loggamma(SIZE).cdf),
    "exponential median": (
        [factorial(r - 1) * (harmonic(2 * n, r) - harmonic(n, r)) for r in range(1, 5)],
        lambda y: stats.beta(SIZE, SIZE + 1).cdf(stats.expon.cdf(y)),
    ),
    "chi": (
        [
            CHI,
            n - CHI**2,
            CHI * (2 * CHI**2 - 2 * n + 1),
            -6 * CHI**4 + (8 * n - 4) * CHI**2 - 2 * n**2 + 2 * n,
        ],
        stats.chi(SIZE).cdf,
    ),
}


@pytest.mark.parametrize("standardize", ["leading", "exact"])
@pytest.mark.parametrize("name", EXACT)
def test_the_series_at_its_centre_and_scale_is_the_exact_cdf_to_its_order(name, standardize):
    cumulants, cdf = EXACT[name]
    expansion = ex.expand_cumulants(cumulants, standardize=standardize)
    for z in (-1.5, 0, 2):
        y = (expansion.centre + z * expansion.scale).subs(n, SIZE).evalf(20)
        assert float(expansion.cdf().subs({x: z, n: SIZE})) == pytest.approx(
            cdf(float(y)), abs=0.5 * SIZE**-1.5
        )


def test_leading_terms_are_shown_and_the_exact_ones_offered():
    leading = ex.expand_cumulants(SIGNED_RANK, order=1)
    assert (leading.centre, leading.scale**2, leading.cdf_terms) == (n**2 / 4, n**3 / 12, (-sqrt(3) / 2,))
    assert all(part in repr(leading) for part in ("n^2/4", "sqrt(3)*n^(3/2)/6", 'standardize="exact"'))
    exact = ex.expand_cumulants(SIGNED_RANK, order=1, standardize="exact")
    assert (exact.centre, exact.scale**2, exact.cdf_terms, exact.notes) == (*SIGNED_RANK[:2], (0,), ())


@pytest.mark.parametrize(
    "cumulants",
    [[log(n)] * 3, [harmonic(n)] * 3, [0, n + (-1) ** n, 0], [sympy.sin(n), n, n], [0, 4**n, 0]],
    ids=str,
)
def test_cumulants_that_have_no_series_are_refused_plainly(cumulants):
    with pytest.raises(ValueError, match=r"cumulant \d, .* is not a series in powers"):
        ex.expand_cumulants(cumulants, order=1)


def test_a_variance_may_be_written_in_means():
    (term,) = ex.expand_cumulants([0, "(E(X^2) - E(X)^2)/n", "k3/n^2"], order=1).cdf_terms
    means = {ex.parse("E(X^2)"): 5, ex.parse("E(X)"): 1, ex.parse("k3"): 48}
    assert term.xreplace(means).expand() == 1 - ex.x**2
