# %% [markdown]
# # Twenty classical results, in their usual notation
#
# Each formula below is LaTeX in its authors' notation, and `ex.check` derives the other side. Where that
# notation is not ours, `given` says what a symbol means. The formulas are in the form in which they are
# usually quoted, and the credits are the customary ones: they were not compared with the first printings.

# %%
import expansions as ex
from derivations.comparing import holds
from derivations.running import show

normal = {"X": "Normal(0, 1)"}
binormal = normal | {"Y": r"\rho X + \sqrt{1 - \rho^2}\, Normal(0, 1)"}

# %% [markdown]
# ## The mean
#
# Hall (1992) writes $\gamma$ for the skewness and $\kappa$ for the excess kurtosis. His $p_j$ are the terms
# of the standardized mean's distribution function, and his $q_j$ those of the studentized mean's.

# %%
hall = {r"\gamma": "lambda3", r"\kappa": "lambda4"}
p1 = r"p_1(x) = -\tfrac16 \gamma (x^2 - 1)"
p2 = r"p_2(x) = -x \bigl\{ \tfrac1{24} \kappa (x^2 - 3) + \tfrac1{72} \gamma^2 (x^4 - 10x^2 + 15) \bigr\}"
q1 = r"q_1(x) = \tfrac16 \gamma (2x^2 + 1)"
q2 = r"""q_2(x) = x \bigl\{ \tfrac1{12} \kappa (x^2 - 3) - \tfrac1{18} \gamma^2 (x^4 + 2x^2 - 3)
    - \tfrac14 (x^2 + 3) \bigr\}."""
assert holds("1. Hall's p1", p1, "mean", term="p1", given=hall)
assert holds("2. Hall's p2", p2, "mean", term="p2", given=hall)
assert holds("3. Hall's q1", q1, "mean", term="p1", given=hall, studentize=True)
assert holds("4. Hall's q2", q2, "mean", term="p2", given=hall, studentize=True)

# %% [markdown]
# Edgeworth's (1905) series for the density, in Hermite polynomials; and the third adjustment to a quantile,
# of Cornish and Fisher (1937), who scale the variance to 1.

# %%
density = r"""\phi(x) \left\{ 1 + \frac{\lambda_3}{6\sqrt{n}} H_3(x) + \frac{\lambda_4}{24n} H_4(x)
    + \frac{\lambda_3^2}{72n} H_6(x) \right\} + O(n^{-3/2})"""
adjustment = r"""\frac{\kappa_5}{120}(x^4 - 6x^2 + 3) - \frac{\kappa_3\kappa_4}{24}(x^4 - 5x^2 + 2)
    + \frac{\kappa_3^3}{324}(12x^4 - 53x^2 + 17)"""
assert holds("5. Edgeworth's series", density, ex.expand("mean", order=2).pdf())
assert holds("6. Cornish and Fisher", adjustment, "mean", term="q3", given={"sigma": 1})

# %% [markdown]
# ## Student's t
#
# The statistic is written with its own divisor $n - 1$, and has $\nu = n - 1$ degrees of freedom. The series
# of its distribution function is Fisher's (1925), and that of its quantiles is Fisher and Cornish's (1960).

# %%
t = ex.expand(r"\bar X / \sqrt{\frac{1}{n - 1} \sum_{i=1}^n (X_i - \bar X)^2}", order=6).given(normal)
freedom = {r"\nu": "n - 1"}
distribution = r"""\Phi(x) - \phi(x) \left\{ \frac{x(x^2 + 1)}{4\nu}
    + \frac{x(3x^6 - 7x^4 - 5x^2 - 3)}{96\nu^2} \right\} + O(\nu^{-3})"""
quantile = r"""t = x + \frac{x^3 + x}{4\nu} + \frac{5x^5 + 16x^3 + 3x}{96\nu^2}
    + \frac{3x^7 + 19x^5 + 17x^3 - 15x}{384\nu^3} + \cdots"""
assert holds("7. The distribution of t", distribution, t.cdf(), given=freedom)
assert holds("8. The quantiles of t", quantile, t.quantile(), given=freedom)

# %% [markdown]
# ## Variances and k-statistics
#
# The mean of $s$ for normal data follows from Helmert's (1876) distribution. The variance of $k_3$ is
# Fisher's (1929).

# %%
s = "sqrt(n/(n - 1)*Var(X))"
mean_of_s = r"E(s) = \sigma \left( 1 - \frac{1}{4n} - \frac{7}{32n^2} - \frac{19}{128n^3} \right) + O(n^{-4})"
of_k3 = r"""\operatorname{var}(k_3) = \frac{\kappa_6}{n} + \frac{9\kappa_2\kappa_4}{n - 1}
    + \frac{9\kappa_3^2}{n - 1} + \frac{6n\kappa_2^3}{(n - 1)(n - 2)}"""
assert holds("9. The bias of s", mean_of_s, s, term="kappa1", given={"X": "Normal(mu, sigma)"})
assert holds("10. The variance of k3", of_k3, ex.k_statistic(3), term="variance")

# %% [markdown]
# ## Skewness and kurtosis of normal data
#
# Both variances are exact (Fisher, 1930), and are compared as series in $1/n$.

# %%
of_skewness = r"\operatorname{var}(\sqrt{b_1}) = \frac{6(n - 2)}{(n + 1)(n + 3)}"
of_kurtosis = r"\operatorname{var}(b_2) = \frac{24n(n - 2)(n - 3)}{(n + 1)^2 (n + 3)(n + 5)}"
assert holds("11. The variance of the skewness", of_skewness, "Skew(X)", term="variance", given=normal)
assert holds("12. The variance of the kurtosis", of_kurtosis, "Kurt(X)", term="variance", given=normal)

# %% [markdown]
# ## The correlation of normal data
#
# The bias of $r$ is Soper's (1913). Fisher (1921) introduced $z$; the second term of its variance is as Gayen
# (1951) corrected it.

# %%
z = r"\tanh^{-1} \operatorname{Cor}(X, Y)"
bias_of_r = r"-\frac{\rho(1 - \rho^2)}{2n} + O(n^{-2})"
mean_of_z = r"E(z) = \frac12 \ln\frac{1 + \rho}{1 - \rho} + \frac{\rho}{2(n - 1)} + O(n^{-2})"
of_z = r"\operatorname{var}(z) = \frac{1}{n - 1} + \frac{4 - \rho^2}{2(n - 1)^2} + O(n^{-3})"
assert holds("13. The bias of r", bias_of_r, "Cor(X, Y)", term="bias", given=binormal)
assert holds("14. The mean of Fisher's z", mean_of_z, z, term="kappa1", given=binormal)
assert holds("15. The variance of Fisher's z", of_z, z, term="variance", given=binormal)

# %% [markdown]
# ## Functions of means
#
# The mean of any smooth function (Cramér, 1946), and the bias of a ratio (Cochran, 1977) in a population that
# is infinite.

# %%
delta = r"E\,g(\bar X) = g(\mu) + \frac{\sigma^2}{2n} g''(\mu) + O(n^{-2})"
ratio = r"\frac{1}{n\mu_X^2} (R\sigma_X^2 - \rho\sigma_X\sigma_Y) + O(n^{-2})"
assert holds("16. The delta method", delta, r"g(\bar X)", term="kappa1", functions=["g"])
assert holds("17. The bias of a ratio", ratio, r"\bar Y/\bar X", term="bias", given={"R": "mu_Y/mu_X"})

# %% [markdown]
# ## Counts
#
# Adding a half to each count takes the first term out of the logit's bias (Haldane, 1956; Anscombe, 1956).
# Adding 3/8 takes the second out of the arcsine's variance, which is then near $1/(4n + 2)$ (Anscombe, 1948).
# The variance of a log odds ratio from two samples is Woolf's (1955).

# %%
trials, two = {"X": "Bernoulli(p)"}, {"X": "Bernoulli(p_1)", "Y": "Bernoulli(p_2)"}
logit = r"\log\frac{\sum X_i + \frac12}{n - \sum X_i + \frac12}"
arcsine = r"\sin^{-1} \sqrt{\frac{\sum X_i + 3/8}{n + 3/4}}"
odds = r"\operatorname{logit} \bar X - \operatorname{logit} \bar Y"
woolf = r"\frac{1}{n_1 p_1 (1 - p_1)} + \frac{1}{n_2 p_2 (1 - p_2)} + O(n^{-2})"
assert holds("18. Haldane's logit", r"\log\frac{p}{1 - p} + O(n^{-2})", logit, term="kappa1", given=trials)
assert holds(
    "19. Anscombe's arcsine", r"\frac{1}{4n + 2} + O(n^{-3})", arcsine, term="variance", given=trials
)
assert holds("20. Woolf's variance", woolf, odds, term="variance", given=two, samples=["X", "Y"])

# %% [markdown]
# A check can fail. The familiar $1/(n - 3)$ for Fisher's $z$ has the right second term only at $\rho = 0$.

# %%
familiar = ex.check("1/(n - 3)", z, term="variance", given=binormal)
show(familiar)
assert familiar.differs_at == -2
