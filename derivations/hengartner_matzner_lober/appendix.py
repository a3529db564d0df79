# %% [markdown]
# # The hierarchy of kernels, and a multinomial's reciprocals (Hengartner and Matzner-Løber, section 5)
#
# ## Proposition 5.1
#
# Berlinet's kernels are
#
# $$K^{[r]}(u) = K(u) \sum_{l \le r} P_l(0) P_l(u),$$
#
# for polynomials $P_l$ that are orthonormal under $K$. The proposition says that $\int (K^{[r]})^2$ rises
# strictly with $r$, which is not so. The proof equates that integral with $\sum_{l \le r} P_l(0)^2$, which is
# in fact $K^{[r]}(0)/K(0)$: it weighs by $K$ where the integral weighs by $K^2$. Here are the integrals for
# $r = 1, \dots, 6$.

# %%
from math import comb

import sympy as sp

import expansions as ex

for name in ("epanechnikov", "biweight", "gaussian"):
    hierarchy = [ex.Kernel(name).of_order(r + 1) for r in range(1, 7)]
    squares = [member.integral(0, 2) for member in hierarchy]
    print(f"{name:13}", "  ".join(f"{float(square):.4f}" for square in squares))
    # For a symmetric kernel the odd polynomials vanish at 0, so each even r ties with the next.
    assert squares[0] < squares[1] == squares[2] < squares[3] == squares[4] < squares[5]

epanechnikov = ex.Kernel("epanechnikov")
fourth = epanechnikov.of_order(4)
assert (fourth.integral(0, 2), fourth(0) / epanechnikov(0)) == (sp.Rational(5, 4), sp.Rational(15, 8))

# %% [markdown]
# The integral can even fall. This kernel meets the paper's conditions K1 and K2, and has two spikes, which
# the kernel of order 4 lowers.

# %%
u = sp.Symbol("u", real=True)
blocks = sp.Piecewise(
    (1, abs(u) < sp.Rational(7, 10)), (20, abs(u) < sp.Rational(18, 25)), (1, True)
) / sp.Rational(69, 25)
kernel = ex.Kernel(blocks, support=(-1, 1))
squares = [float(kernel.of_order(order).integral(0, 2)) for order in (2, 4)]
print("at the orders 2 and 4: {:.4f} and {:.4f}".format(*squares))
assert squares[1] < squares[0]

# %% [markdown]
# ## Lemma 5.2
#
# For multinomial counts, (15) holds as printed. The right form of (16) is
#
# $$E \frac{1}{(N_1 + 1)(N_2 + 1)}
# = \frac{1 - (1 - p_1)^{n+2} - (1 - p_2)^{n+2} + (1 - p_1 - p_2)^{n+2}}{p_1 p_2 (n + 1)(n + 2)}.$$
#
# Its last term is the chance that both counts are 0 in $n + 2$ trials, and not $[(1 - p_1)(1 - p_2)]^{n+2}$.
# Both equations are checked as identities in $p_1$ and $p_2$ by enumeration, and with them Remark 10's bound,
# since the numerators are probabilities.

# %%
p1, p2 = sp.symbols("p1 p2")
for n in range(1, 7):
    chances = {
        (i, j): comb(n, i) * comb(n - i, j) * p1**i * p2**j * (1 - p1 - p2) ** (n - i - j)
        for i in range(n + 1)
        for j in range(n + 1 - i)
    }
    one = sum(chance / (i + 1) for (i, _), chance in chances.items())
    both = sum(chance / ((i + 1) * (j + 1)) for (i, j), chance in chances.items())
    assert sp.expand(one * (n + 1) * p1 - 1 + (1 - p1) ** (n + 1)) == 0
    last = both * p1 * p2 * (n + 1) * (n + 2) - 1 + (1 - p1) ** (n + 2) + (1 - p2) ** (n + 2)
    assert sp.expand(last - (1 - p1 - p2) ** (n + 2)) == 0
    assert sp.expand(last - ((1 - p1) * (1 - p2)) ** (n + 2)) != 0
