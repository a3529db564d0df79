# %% [markdown]
# # How fast the coverage error falls (Withers and Nadarajah, Tables 1 and 2)
#
# An interval's coverage of the density errs by a series in $m^{-1/2}$, where $m = nh$; in the bias
# $\delta \sim \sqrt m\,h^p$ of a kernel of order $p$; and in $h$. With $h = c\,n^{-\alpha}$ the error is
# $O(n^{-\beta})$, and the tables give the best $\beta$ and its $\alpha$. Each entry below is
# (two-sided, pivot, second order): "$\beta$ at $\alpha$", as printed.
#
# ## The rates, derived

# %%
import numpy as np
from matplotlib.figure import Figure
from scipy import stats

import expansions as ex
from derivations.kernel_design import Design
from derivations.running import save, show, size

PRINTED = {
    (False, "asymptotic", False): "1/3 at 1/3",
    (False, "asymptotic", True): "1/2 at 1/2",
    (False, "empirical", False): "p/(2*p + 2) at 1/(p + 1)",
    (False, "empirical", True): "2*p/(2*p + 3) at 3/(2*p + 3)",
    (True, "asymptotic", False): "1/2 at 1/2",
    (True, "asymptotic", True): "2/3 at 2/3",
    (True, "empirical", False): "p/(p + 1) at 1/(p + 1)",
    (True, "empirical", True): "2*p/(p + 2) at 2/(p + 2)",
}


def derive(two_sided, pivot, corrected, p=None):
    return ex.coverage_error(pivot, two_sided=two_sided, corrected=corrected, kernel_order=p)


def label(two_sided, pivot, corrected):
    return f"{'two' if two_sided else 'one'}-sided, {pivot}{', corrected' * corrected}"


for entry, printed in PRINTED.items():
    # The one-sided asymptotic entries are printed for p >= 2.
    error = derive(*entry, p=2 if entry[:2] == (False, "asymptotic") else None)
    show(rf"{label(*entry)}: $\beta =$", error.rate, r"at $\alpha =$", error.exponent)
    for claimed, derived in zip(printed.split(" at "), (error.rate, error.exponent), strict=True):
        assert ex.check(claimed, derived).holds

# %% [markdown]
# For $p = 1$, Table 1 has "1/4 at 1/4" and "2/5 at 3/5". The first must be 1/4 at 1/2: at $\alpha = 1/4$ the
# bias outgrows the standard deviation. The last row of each table is on the page for section 5.

# %%
first, second = (derive(False, "asymptotic", corrected, p=1) for corrected in (False, True))
assert [f"{error.rate} at {error.exponent}" for error in (first, second)] == ["1/4 at 1/2", "2/5 at 3/5"]

# %% [markdown]
# ## The rates from exact coverage
#
# The data are $N(0, 1)$, $x = 0.5$, the level is 95%, and $h = 2 n^{-\alpha}$. The kernels are Gaussian; the
# one of order 1 is centred at 1. A second-order empirical limit depends on three or four means, whose joint
# distribution is out of reach, so those two entries take the true $\lambda_r$ for the estimated ones. The
# derived rates above do allow for the estimates.
#
# A rate is measured over the last hundredfold rise in $n$ that leaves the error above $10^{-8}$. A smaller
# error is near the accuracy of the numerical inversion.

# %%
empirical = ex.kernel_expansion("empirical")


def exact_error(two_sided, pivot, corrected, p, n, exponent):
    design = Design(n=n, h=2 * n ** -float(exponent), p=p)
    options = {"method": "wald", "variance": pivot, "alternative": "two-sided" if two_sided else "greater"}
    if corrected and pivot == "asymptotic":
        options |= {"symmetric": True} if two_sided else {"order": 1}
    elif corrected and two_sided:
        z = stats.norm.ppf(0.975)
        z += design.at(empirical.symmetric_quantile_terms[1], x=z) / design.m
        options["confidence_level"] = 2 * stats.norm.cdf(z) - 1
    elif corrected:
        z = stats.norm.ppf(0.95)
        options["confidence_level"] = stats.norm.cdf(
            z + design.at(empirical.limit_terms[0], x=z) / design.m**0.5
        )
    return abs(design.coverage(**options) - 0.95)


sizes = size(quick=[10**5, 10**7], paper=[10**k for k in range(3, 8)])
orders = size(quick=(2,), paper=(1, 2, 4))
figure = Figure(figsize=(3 + 4 * len(orders), 4.5), layout="constrained")
for p, axes in zip(orders, figure.subplots(1, len(orders), sharey=True, squeeze=False)[0], strict=True):
    for entry in PRINTED:
        error = derive(*entry, p=p)
        errors = {n: exact_error(*entry, p, n, error.exponent) for n in sizes}
        last = max(n for n in sizes if errors[n] > 1e-8)
        measured = np.log10(errors[last // 100] / errors[last]) / 2
        print(f"p = {p}  {label(*entry):33} derived {float(error.rate):.3f}, measured {measured:.3f}")
        assert abs(measured - error.rate) < 0.02
        axes.loglog(sizes, list(errors.values()), marker="o", label=label(*entry))
    axes.set(title=f"kernel order {p}", xlabel="n", ylabel="abs(exact coverage - 0.95)")
figure.legend(*axes.get_legend_handles_labels(), loc="outside right upper", frameon=False)
save(figure, "withers_nadarajah_rates")

# %% [markdown]
# The exponents are the best: a smaller or a larger one gives a slower fall. The competing terms differ by
# only a small power of $n$, so this takes $n = 10^{10}$ to show, or less where the error would then be too
# small to compute.

# %%
for entry in size(quick=[(False, "empirical", False), (True, "asymptotic", False)], paper=PRINTED):
    error = derive(*entry, p=2)
    n = 10 ** min(10, int(7 / error.rate))
    for shift in (-0.1, 0.1):
        small, large = (exact_error(*entry, 2, k * n, error.exponent + shift) for k in (1, 10))
        assert np.log10(small / large) < error.rate - 0.02, (entry, shift)
