"""Modules that users keep: what can be written as one, its source, and the same in memory."""

from abc import ABC, abstractmethod
from types import ModuleType


class Compilable(ABC):
    """A result that can be written as a module which stands alone."""

    @abstractmethod
    def _module_source(self) -> str:
        """The source, from `emit`."""

    def compile(self) -> ModuleType:
        """NumPy functions for this result: the module that `generate` writes, in memory.

        >>> import expansions as ex
        >>> mean = ex.expand("E(X)", order=1).compile()
        >>> print(mean.cdf(0.0, n=25, lambda3=2).round(4))
        0.5266
        >>> estimator = ex.estimator("f(h)^(4/3)/f(2h)^(1/3)").compile()
        >>> print(estimator.density([0.1, 0.4, 0.5, 1.2], 0.5, h=0.5).round(4))
        0.7286
        """
        module = ModuleType(f"compiled_{type(self).__name__}")
        exec(compile(generate(self), f"<{module.__name__}>", "exec", dont_inherit=True), vars(module))
        return module


def generate(expansion: Compilable) -> str:
    """The source of a module that evaluates an expansion, and needs only NumPy and SciPy.

    The module has `moments` (from data); `cdf`, `pdf` and `quantile`, and their `*_terms` (from moments); and
    `estimate` and `asymptotic_variance`. `numeric.statistic_interval` takes it, whatever the expansion's
    order, studentized or not. ``expansion.compile()`` is the same module, in memory.

    Given the result of `estimator`, it writes a module for `numeric.density_interval` instead.

    >>> import expansions as ex
    >>> ratio = ex.expand("E(X)/E(Y)", order=1, studentize=True)
    >>> 'STATISTIC = "E(X)/E(Y)"' in ex.generate(ratio)
    True
    """
    if not isinstance(expansion, Compilable):
        raise TypeError(f"generate takes the result of expand or estimator, not {type(expansion).__name__}")
    return expansion._module_source()
