# %% [markdown]
# # Biases and Bartlett factors of maximum likelihood estimates
#
# Each of these has been derived by hand for one family at a time. Here all come from the log density, and
# each is compared with a formula or a number that was found in another way.

# %%
import numpy as np
from scipy import special

import expansions as ex
import numeric as nm
from derivations.comparing import agrees, holds
from derivations.running import EXAMPLES, show

n = ex.n

# %% [markdown]
# ## Biases and variances in closed form
#
# The exponential rate's estimate is $n$ over a gamma variable, and the normal standard deviation's is a chi
# variable, so these series can be had from exact distributions too.

# %%
rate, sd = ex.Likelihood("exponential").expand("rate"), ex.Likelihood("normal").expand("sd")
assert holds("exponential rate, bias", "rate/(n - 1)", rate, term="bias")
assert holds("exponential rate, variance", "rate^2/n + 4*rate^2/n^2", rate, term="variance")
assert holds("normal sd, bias", "-3*sd/(4*n) - 7*sd/(32*n^2)", sd, term="bias")
assert holds("normal sd, variance", "sd^2/(2*n) - sd^2/(8*n^2)", sd, term="variance")

# %%
gamma, logistic, cauchy = map(ex.Likelihood, ("gamma", "logistic", "cauchy"))
shape = "(shape*psi1 - shape^2*psi2 - 2)/(2*n*(shape*psi1 - 1)^2)"
scale = "-9*scale*(3 + 4*pi^2)/(4*n*(3 + pi^2)^2)"
show("the bias of the gamma shape:", gamma.expand("shape").bias)
assert holds("gamma shape", shape, gamma.expand("shape"), term="bias")
assert holds("logistic scale", scale, logistic.expand("scale", order=1).bias)
assert logistic.expand("location").bias == cauchy.expand("location").bias == cauchy.expand("scale").bias == 0
assert holds("Cauchy scale, location known", "scale/n", ex.Likelihood("cauchy", "scale").expand("scale").bias)

# %% [markdown]
# ## Biases at given parameters
#
# The negative binomial's expectations have no closed form, and are summed. Its size has an infinite estimate
# with a positive probability, so this is the bias of the series, which a simulated mean does not test.

# %%
FIRST_BIASES = {
    "gamma": {"shape": (3, 8.371821757), "scale": (2, -1.973753854)},
    "beta": {"a": (2, 5.464614367), "b": (3, 8.672541063)},
    "weibull": {"shape": (2, 2.759061383), "scale": (3, -0.1389724707)},
    "negative binomial": {"size": (2, 15.14174109), "mean": (3, 0)},
}
for name, parameters in FIRST_BIASES.items():
    given = ex.Likelihood(name).given({parameter: value for parameter, (value, _) in parameters.items()})
    for parameter, (_, known) in parameters.items():
        assert agrees(f"{name} {parameter}, n times the bias", n * given.expand(parameter).bias, known)

further = gamma.given(shape=3).expand("shape", order=3)
assert agrees("gamma shape, the bias's term in 1/n^2", further.bias.coeff(n, -2), 25.08225007)
assert agrees("gamma shape, the variance's term in 1/n^2", further.variance.coeff(n, -2), 175.8082049)

# %% [markdown]
# ## Bartlett factors
#
# Twice the log likelihood ratio has the mean $\mathrm{df}\,(1 + b/n)$. The parameters that are not tested
# are estimated, unless they are left out of the model's parameters.

# %%
FACTORS = [
    ("exponential", None, "rate", "1/6"),
    ("poisson", None, "mean", "1/(6*mean)"),
    ("bernoulli", None, "p", "(1 - p*(1 - p))/(6*p*(1 - p))"),
    ("normal", None, "mean", "3/2"),
    ("normal", None, "sd", "11/6"),
    ("normal", None, "mean, sd", "11/12"),
    ("cauchy", "location", "location", "3/4"),
    ("cauchy", None, "location", "7/4"),
    ("logistic", "location", "location", "3/20"),
    ("weibull", None, "shape", "36/pi^2 - 144*zeta(3)/pi^4 + 360*zeta(3)^2/pi^6 - 3/5"),
]
for name, estimated, tested, known in FACTORS:
    title = f"{name} {tested}" + ", the scale known" * bool(estimated)
    assert holds(title, known, ex.Likelihood(name, estimated), term=f"bartlett({tested})")
assert agrees("gamma shape 3", gamma.given(shape=3).bartlett_factor("shape"), 1.778249557)

# %% [markdown]
# For the exponential, $E(W) = 2n(\log n - \psi(n))$ exactly.

# %%
assert np.isclose(1000 * (2000 * (np.log(1000) - special.digamma(1000)) - 1), 1 / 6)

# %% [markdown]
# ## From a log density to a bias formula and an interval
#
# The log-logistic family is not built in. Here it is typed, and fitted to Engel's incomes.

# %%
positive = (0, None)
log_logistic = ex.Likelihood(
    "log(k/s) + (k - 1)*log(X/s) - 2*log(1 + (X/s)^k)", {"k": positive, "s": positive}, support=positive
)
bias = log_logistic.expand("k", order=1).bias
show("the bias of $k$:", bias)

income = np.genfromtxt(EXAMPLES / "engel.csv", delimiter=",", names=True)["income"]
interval = nm.likelihood_interval(income, log_logistic.compile(), parameter="k")
show(interval)
assert interval.low < interval.estimate < interval.high
