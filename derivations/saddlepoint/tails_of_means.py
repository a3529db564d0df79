# %% [markdown]
# # Saddlepoint tails of a mean
#
# Tilt the distribution so that its mean is $x$, and take the Edgeworth series there, at its centre, where it
# is best. That gives Daniels' density, and its integral the tail of Lugannani and Rice. Their errors are
# relative, so they hold far into the tails.

# %%
import numpy as np
import sympy as sp
from scipy import stats
from sympy.stats import Binomial, Exponential, Uniform

import expansions as ex
from derivations.comparing import agrees
from derivations.running import save, show

n, x = ex.n, ex.x

# %% [markdown]
# ## The density
#
# The first term is $(3\lambda_4 - 5\lambda_3^2)/24$. For exponentials the tilted cumulants are free of $x$,
# so the density is the exact gamma one with Stirling's series in the place of $\Gamma(n)$.

# %%
tail = ex.saddlepoint(Exponential("X", 1), order=6)
show(tail)
lambda3, lambda4 = sp.symbols("lambda3 lambda4")
assert sp.expand(tail.pdf_terms[1] - (3 * lambda4 - 5 * lambda3**2) / 24) == 0

positive = sp.Symbol("y", positive=True)
stirling = sp.sqrt(n / (2 * sp.pi)) * (1 - 1 / (12 * n) + 1 / (288 * n**2) + sp.Rational(139, 51840) / n**3)
ratio = tail.pdf().subs(x, positive) / (stirling * positive ** (n - 1) * sp.exp(n * (1 - positive)))
assert sp.simplify(ratio) == 1

# %% [markdown]
# ## Tails
#
# At the mean the formula is 0/0, and its limit is $1/2 - \lambda_3/(6\sqrt{2\pi n})$.

# %%
exponentials, uniforms = tail.compile(), ex.saddlepoint(Uniform("X", 0, 1)).compile()
assert agrees("mean of 5 exponentials > 2", exponentials.sf(2, n=5), 0.02927447746)
assert agrees("the same > 6", exponentials.sf(6, n=5), 3.635670107e-9)
assert agrees("the same > 1", exponentials.sf(1, n=5), 1 / 2 - 2 / (6 * np.sqrt(2 * np.pi * 5)))
assert agrees("mean of 4 uniforms > 0.8", uniforms.sf(0.8, n=4), 0.01675541867)

# %% [markdown]
# ## A count
#
# The chance that a binomial with 20 trials and $p = 0.3$ is 10 or more is 0.0479619.

# %%
count = Binomial("X", 20, sp.Rational(3, 10))
plain, first = ex.saddlepoint(count, span=0), ex.saddlepoint(count, correction="first")
assert agrees("with no correction", plain.compile().sf(10, n=1), 0.0303877, digits=6)
assert agrees("with Daniels' first", first.compile().sf(9, n=1), 0.0481673, digits=6)
assert agrees("with his second", ex.saddlepoint(count).compile().sf(9, n=1), 0.0479815, digits=6)

# %% [markdown]
# ## The relative error
#
# At a fixed $x$ the tail becomes exponentially small, and its relative error falls as $1/n$ or faster. At a
# fixed number of standard errors from the mean, the error falls as $n^{-3/2}$.
# Here $n$ doubles from 20 to 320.

# %%
sizes = np.array([20, 40, 80, 160, 320])
poissons, near = ex.saddlepoint("Poisson(1)").compile(), 1 + 2 / np.sqrt(sizes)
cases = {
    "exponentials > 2": (exponentials.sf(2, sizes), stats.gamma.sf(2 * sizes, sizes), 1),
    "the same, by r*": (exponentials.sf(2, sizes, method="r-star"), stats.gamma.sf(2 * sizes, sizes), 1),
    "exponentials <= 1/2": (exponentials.cdf(0.5, sizes), stats.gamma.cdf(sizes / 2, sizes), 1),
    "Poisson counts > 2": (poissons.sf(2, sizes), stats.poisson.sf(2 * sizes, sizes), 1),
    "two standard errors": (exponentials.sf(near, sizes), stats.gamma.sf(near * sizes, sizes), 1.5),
}
for name, (approximate, exact, power) in cases.items():
    errors = np.abs(approximate / exact - 1)
    slope = np.log2(errors[-1] / errors[-2])
    print(f"{name}: {', '.join(f'{error:.1e}' for error in errors)}; as n^{slope:.2f}")
    assert slope < 0.05 - power

# %% [markdown]
# The picture is for the mean of five exponentials.

# %%
save(tail.plot(5).figure, "saddlepoint_tails")
