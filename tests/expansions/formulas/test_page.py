"""What is printed has the value of what was derived, fits its lines, and compiles."""

import copy
import pickle
import re
import shutil
import subprocess

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.stats import Exponential, Gamma

import expansions as ex
from expansions.edgeworth.parts import PARTS
from expansions.formulas.events import Indicator
from expansions.formulas.page import Page
from expansions.formulas.writing import latex, text

a, b, X = sp.symbols("a b X")
k = sp.Symbol("k", positive=True)

CASES = {
    "mean": lambda: ex.expand("mean", order=3, studentize=True),
    "gamma": lambda: ex.expand("sd").given(X=Gamma("X", k, 1)),
    "ratio": lambda: ex.expand("ratio"),
    "correlation": lambda: ex.expand("correlation", order=1, studentize=True),
    "odds": lambda: ex.expand("log(E(X*Y)*E((1 - X)*(1 - Y))/(E(X*(1 - Y))*E((1 - X)*Y)))", order=1),
    "welch": lambda: ex.expand("E(X) - E(Y)", samples=["X", "Y"], studentize=True),
    "two ratios": lambda: ex.expand("E(X)/E(Y)", samples=["X", "Y"]),
    "power": lambda: ex.expand("E(X)^p"),
    "chi-square": lambda: ex.expand_cumulants([ex.n, 2 * ex.n, 8 * ex.n, 48 * ex.n]),
    "kernel": lambda: ex.kernel_expansion("log(w1)", order=1),
}


def equations(page):
    """The right side of each indented equation, by its left side."""
    rows = re.findall(r"^  ([\w()]+) = (.*(?:\n {6}.*)*)", page, re.MULTILINE)
    return {name: right.partition(" + O(")[0] for name, right in rows}


def value_of(formula, defined=()):
    """A formula's value at an arbitrary point, where each name has its definition's value."""
    if isinstance(formula, str):
        formula = ex.parse(formula)
    point = {
        s: value_of(defined[s.name], defined)
        if s.name in defined
        else sp.Float(sum(map(ord, s.name)) / 97, 40)
        for s in formula.free_symbols
    }
    return formula.xreplace(point).evalf(30)


def test_the_studentized_means_terms_are_printed_as_hall_has_them():
    assert repr(ex.expand("E(X)", studentize=True)).splitlines()[2:] == [
        "P(T <= x) = Phi(x) + phi(x)*(p1(x)/sqrt(n) + p2(x)/n) + O(n^(-3/2))",
        "  p1(x) = lambda3*(2*x^2 + 1)/6",
        "  p2(x) = lambda4*x*(x^2 - 3)/12 - lambda3^2*x*(x^4 + 2*x^2 - 3)/18 - x*(x^2 + 3)/4",
        "where",
        "  lambda3: standardized cumulant 3 of X (skewness)",
        "  lambda4: standardized cumulant 4 of X (excess kurtosis)",
    ]


def test_long_coefficients_have_halls_names_and_are_defined_once():
    shown = equations(repr(ex.expand("variance")))
    assert shown["p1(x)"] == "-k12 - k31*(x^2 - 1)/6"
    assert shown["k12"] == "-1/sqrt(lambda4 + 2)"
    assert list(shown) == ["p1(x)", "p2(x)", "k12", "k31", "k22", "k41"]


def test_a_coefficient_does_not_take_the_name_of_a_users_symbol():
    shown = equations(repr(ex.expand("variance", order=1).given(lambda4=sp.Symbol("k12"))))
    assert shown["K12"] == "-1/sqrt(k12 + 2)"


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize(("part", "hermite"), [("cdf", False), ("quantile", True)])
def test_a_printed_term_is_read_back_with_the_derived_value(case, part, hermite):
    expansion = CASES[case]()
    lines = expansion.show(part, hermite=hermite).text(60)
    shown = equations(lines)
    assert max(map(len, lines.splitlines())) <= 60
    for r, term in enumerate(getattr(expansion, PARTS[part].attribute), 1):
        assert abs(value_of(shown[f"{PARTS[part].letter}{r}(x)"], shown) / value_of(term) - 1) < 1e-20


def test_the_printed_bias_cumulants_and_limits_have_the_derived_values():
    expansion = ex.expand("cv", studentize=True)
    shown = equations(expansion.show("bias, cumulants, limit").text())
    derived = {"bias": expansion.bias, "k2": expansion.cumulants[1]}
    derived |= {f"c{r}(x)": term for r, term in enumerate(expansion.limit_terms, 1)}
    assert all(abs(value_of(shown[name], shown) / value_of(derived[name]) - 1) < 1e-20 for name in derived)


def test_welchs_coefficients_are_sums_over_the_samples():
    page = repr(CASES["welch"]())
    shown = equations(page)
    assert (shown["k31"], shown["v1"]) == ("-2*v2/v1^(3/2)", "sigma_X^2/f1 + sigma_Y^2/f2")
    assert shown["v2"] == "lambda3_X*sigma_X^3/f1^2 - lambda3_Y*sigma_Y^3/f2^2"
    assert "total size is n" in page


def test_the_title_has_the_statistic_as_typed_and_what_was_given():
    fisher = ex.expand("atanh(Cor(X, Y))", order=0).given(X="Normal(0, 1)", Y="X + Normal(0, 2)")
    assert repr(fisher).splitlines()[:2] == [
        "Standardized atanh(Cor(X, Y)), to order 0",
        "Given X ~ Normal(0, 1), Y = X + Normal(0, 2)",
    ]
    assert r"\operatorname{atanh}(\operatorname{Cor}(X, Y))" in fisher._repr_latex_()


def test_a_statistic_without_terms_shows_its_bias_and_the_reason():
    page = repr(ex.expand("E(X)^2").given(mu=0))
    assert "bias = sigma^2/n + O(n^(-2))" in page
    assert "first derivative vanishes" in page


@pytest.mark.parametrize(
    ("statistic", "rest"),
    [("sqrt(n/(n - 1)*Var(X))", "O(n^(-3))"), ("Var(X)*(1 + 1/n^(5/2))", "O(n^(-5/2))")],
)
def test_the_remainder_allows_for_half_powers_of_n_in_the_statistic(statistic, rest):
    assert rest in repr(ex.expand(statistic, order=3).show("bias"))


LEAVES = st.sampled_from([a, b, ex.x, sp.Symbol("lambda3_X"), sp.pi, sp.E, sp.Rational(-2, 3), sp.Integer(5)])
POWERS = st.sampled_from([-2, -1, 3, sp.S.Half, sp.Rational(-3, 2), a, -a / 2])
FORMULAS = st.recursive(
    LEAVES,
    lambda inner: st.one_of(
        st.lists(inner, min_size=2, max_size=4).map(lambda terms: sp.Add(*terms)),
        st.lists(inner, min_size=2, max_size=3).map(lambda factors: sp.Mul(*factors)),
        st.builds(lambda base, power: (base**2 + 1) ** power, inner, POWERS),
        inner.map(sp.atan),
    ),
    max_leaves=14,
)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(FORMULAS)
def test_any_formula_keeps_its_value_when_broken_into_lines(formula):
    expected = value_of(formula)
    assert abs(value_of(Page([[formula]]).text(40)) - expected) <= 1e-20 * (1 + abs(expected))


def test_derivatives_have_primes_and_the_mean_of_an_indicator_is_a_probability():
    g = sp.Function("g")
    formula = g(a).diff(a) * g(b).diff(b, 2).subs(b, k**2) * ex.E(Indicator(X <= 1))
    assert sorted(repr(Page([[formula]])).split("*")) == ["P(X <= 1)", "g''(k^2)", "g'(a)"]
    assert all(part in latex(formula) for part in ("g'(a)", r"g''\left(k^{2}\right)", r"X \leq 1"))
    assert "g''(k**2)" in text(formula)


@pytest.mark.parametrize("statistic", ["g(Var(X))", "g(P(1 < X <= 2))"])
def test_a_bias_in_derivatives_is_read_back_from_text_and_from_latex(statistic):
    expansion = ex.expand(statistic, functions=["g"], order=3)
    page = Page([[expansion.bias]])
    for written in (page.text(50), page.latex()):
        found = ex.parse(written, functions={"g": sp.Function("g")})
        found, derived = (f.replace(sp.Function("g"), sp.sin).doit() for f in (found, expansion.bias))
        assert abs(value_of(found) / value_of(derived) - 1) < 1e-20


def test_a_value_is_shown_in_phi_and_a_distribution_by_its_name():
    assert equations(repr(ex.expand("Phi(E(X))").show("value"))) == {"value": "Phi(mu)"}
    assert r"X \sim \operatorname{Gamma}(k, 1)" in CASES["gamma"]().show().latex()


@pytest.mark.parametrize("written", ["a*(1 - a)/b", "-a*(a + 1)", "-oo", "1/n + O(1/n^2)", "(-2)^a"])
def test_signs_and_remainders_stand_where_a_reader_expects_them(written):
    formula = {"a*(1 - a)/b": -a * (a - 1) / b, "-oo": -sp.oo}.get(written) or ex.parse(written)
    assert repr(Page([[formula]])) == written


def test_a_page_fits_the_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "50")
    assert 40 < max(map(len, repr(ex.expand("skewness")).splitlines())) <= 50


def test_only_show_prints_a_coefficient_that_would_fill_the_screen():
    expansion = ex.expand("slope", studentize=True)
    assert "show('cdf')" in equations(repr(expansion))["k22"]
    assert "too long" not in repr(expansion.show())


@pytest.mark.parametrize(
    ("terms", "error", "message"),
    [("mode", ValueError, "choose all"), ("limit", ValueError, "studentize"), (2, TypeError, "name what")],
)
def test_a_part_that_cannot_be_shown_is_refused(terms, error, message):
    with pytest.raises(error, match=message):
        ex.expand("mean").show(terms)


@pytest.mark.parametrize("whole", ["cdf", "pdf", "quantile"])
def test_a_whole_series_shows_its_remainder_and_is_an_ordinary_expression(whole):
    shown = getattr(ex.expand("mean", order=1).given(X=Exponential("X", 1)), whole)()
    plain = shown.func(*shown.args)
    assert repr(shown).endswith(" + O(n^(-1))")
    assert not re.search("erf|exp|e\\^", repr(shown) + shown._repr_latex_())
    assert type(plain) in (sp.Add, sp.Mul)
    assert (shown == plain, plain == shown, shown != plain, len({shown, plain})) == (True, True, False, 1)
    assert (shown - plain, sp.exp(shown), str(shown)) == (0, sp.exp(plain), str(plain))
    assert sp.lambdify([ex.x, ex.n], shown)(0.5, 9) == sp.lambdify([ex.x, ex.n], plain)(0.5, 9)
    for changed in (pickle.loads(pickle.dumps(shown)), copy.deepcopy(shown), shown.subs(ex.n, 4), -shown):
        assert "O(" not in repr(changed)
    assert pickle.loads(pickle.dumps(shown)) == plain


def test_equal_series_keep_their_own_remainders():
    first, second = (ex.expand_cumulants([0, 1 / ex.n, 1 / ex.n**2, 0], order=1).cdf() for _ in range(2))
    assert first.subs(a, 1) is first
    assert second.subs(a, 1) is second


def test_tuples_are_typeset_and_are_still_tuples():
    expansion = ex.expand("mean", order=1, studentize=True)
    for name in ("cdf_terms", "limit_terms", "cumulants", "statistic_cumulants", "legend"):
        entries = getattr(expansion, name)
        assert r"\lambda_{3}" in entries._repr_latex_()
        assert (entries, repr(entries)) == (tuple(entries), repr(tuple(entries)))
        assert type(pickle.loads(pickle.dumps(entries))) is tuple


def test_jupyter_gets_latex_in_which_a_name_stays_text():
    typeset = ex.expand(ex.E(sp.Symbol(r"$\input{a}")), order=1)._repr_latex_()
    assert r"p_{1}(x) = -\frac{\lambda_{3} \left(x^{2} - 1\right)}{6}" in typeset
    assert typeset.replace(r"\$", "").count("$") == 4
    assert r"\input" not in typeset


@pytest.mark.skipif(shutil.which("pdflatex") is None, reason="pdflatex is not installed")
def test_the_latex_compiles_with_amsmath_alone_and_no_line_is_too_wide(tmp_path):
    pages = [derive().show(["cdf", "cumulants"]) for derive in CASES.values()]
    pages += [
        ex.expand("mean", order=6).show(hermite=True),
        ex.expand("E(food_exp)/E(θ)", order=1, studentize=True).show("all"),
        ex.expand(ex.E(sp.Symbol("50% of {a}^b")), order=1).show(),
        ex.expand_jointly(["mean", "variance"], order=1).show("all"),
    ]
    body = "\n".join(page.latex() for page in pages)
    source = (
        f"\\documentclass{{article}}\\usepackage{{amsmath}}\\begin{{document}}\n{body}\n\\end{{document}}"
    )
    (tmp_path / "pages.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "pages.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1000:]
    assert "Overfull" not in done.stdout
