import io
import json
import sys

import pytest
import sympy.stats as st

import expansions as ex
from expansions.cli import app


def run(*arguments):
    with pytest.raises(SystemExit) as end:
        app.main(arguments)
    assert not end.value.code


def test_the_bias_has_its_first_term_at_order_0_and_needs_no_third_moment():
    assert str(ex.expand("variance", order=0).bias) == "-sigma**2/n"
    assert ex.expand("ratio", order=0).bias == ex.expand("ratio", order=1).bias
    assert ex.expand("exp(E(X))", order=0).given(X=st.StudentT("X", 3)).bias == 3 / (2 * ex.n)


@pytest.mark.parametrize(
    ("derive", "text", "latex"),
    [
        (lambda: ex.expand("mean", order=0), "O(n^(-1/2))", "O(n^{-1/2})"),
        (lambda: ex.expand_jointly(["E(X)", "E(Y)"], order=1), "O(n^(-1))", "O(n^{-1})"),
        (lambda: ex.kernel_expansion("empirical"), "O(m^(-3/2))", "O(m^{-3/2})"),
    ],
)
def test_an_expansion_shows_what_it_leaves_out(derive, text, latex):
    assert text in repr(derive())
    assert latex in derive()._repr_latex_()


@pytest.mark.parametrize("order", range(4))
def test_a_cumulants_remainder_is_the_first_term_that_a_higher_order_adds(order, capsys):
    run(
        "derive",
        "exp(E(X))",
        "--order",
        str(order),
        "--given",
        "X=Exponential(1)",
        "--show",
        "all",
        "--format",
        "json",
    )
    document = json.loads(capsys.readouterr().out)
    further = ex.expand("exp(E(X))", order=order + 4).given(X=st.Exponential("X", 1))
    for name in ("bias", "variance", "cumulants", "statistic_cumulants"):
        parts = (document[name], document["remainders"][name], getattr(further, name))
        for shown, rest, longer in zip(*parts, strict=False) if "cumulants" in name else [parts]:
            missing = (longer - ex.parse(shown).subs("n", ex.n)).expand()
            power = max(term.as_coeff_exponent(ex.n)[1] for term in missing.as_ordered_terms())
            assert rest == f"O(n**({power}))"


@pytest.mark.parametrize(("form", "rest"), [("text", "+ O(n^(-2))"), ("latex", "+ O(n^{-2})")])
def test_the_command_prints_a_remainder_after_a_series_only(form, rest, capsys):
    run("derive", "variance", "--order", "0", "--show", "bias,value", "--format", form)
    lines = capsys.readouterr().out.splitlines()
    assert [rest in line for line in lines if "=" in line] == [False, True]


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "utf-16"])
def test_a_generated_module_is_utf8_whatever_the_console(encoding, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding=encoding))
    run("generate", "E(é)/E(ж)", "--order", "0")
    source = sys.stdout.buffer.getvalue()
    assert "ж" in source.decode()
    compile(source, "module", "exec")


def test_a_character_that_the_console_lacks_is_spelled_out(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="ascii"))
    run("derive", "E(é)", "--order", "0")
    assert rb"E(\xe9)" in sys.stdout.buffer.getvalue()
