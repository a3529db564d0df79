import pickle

import pytest
import sympy

import expansions as ex
from expansions.statistics.derivation import Derivation


class Obstinate(sympy.Function):
    """sympy fails on its derivative."""

    def fdiff(self, argindex=1):
        return sympy.Poly(sympy.sin(self.args[0]), self.args[0])


def test_a_failure_inside_sympy_is_a_plain_error():
    with pytest.raises(ValueError, match="cannot work out Expansion: ") as caught:
        ex.expand(Obstinate(ex.E(sympy.Symbol("X"))))
    assert caught.value.__suppress_context__


def test_so_is_a_failure_in_an_attribute_that_is_read_later(monkeypatch):
    expansion = ex.expand("mean")
    monkeypatch.setattr(Derivation, "express", lambda *_: sympy.Matrix([[0]]).inv())
    for name in ("value", "quantile_terms"):
        with pytest.raises(ValueError, match=f"cannot work out .*{name}"):
            getattr(expansion, name)


def test_the_callers_own_error_passes():
    with pytest.raises(ZeroDivisionError):
        _ = ex.expand("mean", progress=lambda *_: 1 / 0).cdf_terms


def test_a_guarded_function_can_be_pickled():
    assert pickle.loads(pickle.dumps(ex.expand)) is ex.expand
