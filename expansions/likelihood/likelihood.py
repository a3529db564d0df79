"""`Likelihood`: a parametric family, and what follows for its maximum likelihood estimates."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import copy
from typing import Any

import sympy

from expansions.algebra.arguments import Progress, check_choice, checked_flag, checked_order, checked_progress
from expansions.codegen.modules import Compilable
from expansions.codegen.operations import Language
from expansions.distributions.parameters import Parameter
from expansions.formulas.page import Page, Printed
from expansions.formulas.parser import Ends
from expansions.likelihood.arguments import function_of_parameters, tested_parameters, with_values
from expansions.likelihood.derivation import EstimateDerivation, GivenModel
from expansions.likelihood.evaluation import trial_values
from expansions.likelihood.expansion import EstimateExpansion
from expansions.likelihood.member import Member
from expansions.likelihood.module import likelihood_source
from expansions.likelihood.moments import ScoreMoments
from expansions.likelihood.named import family_named
from expansions.likelihood.page import likelihood_page
from expansions.likelihood.ratio import bartlett_factors
from expansions.likelihood.reading import Parameters, read_model
from expansions.likelihood.regularity import regular_members
from expansions.likelihood.studentizing import INFORMATIONS, Information
from expansions.statistics.expansion import Expansion


class Likelihood(Printed, Compilable):
    r"""A family of distributions of one variable, fitted to n independent observations by maximum likelihood.

    Parameters
    ----------
    family : str or sympy.Expr
        A name, such as "gamma"; a sympy.stats variable with symbols for its parameters; or the log density
        of X, with all its constant terms.
    parameters : dict or list of str, optional
        Those that are estimated, in order, as ``{"k": (0, None), "m": (None, None)}`` or, for a family that
        has its own ranges, as names. Any other symbol is a known constant.
    support : (low, high), optional
        The ends of a log density's support, where None is infinite. By default it is the whole line, or for a
        discrete family the counts 0, 1, 2, ...
    discrete : bool, optional
        Whether the log density is a log probability of the whole numbers in the support, ends included.

    Notes
    -----
    The estimates solve :math:`\sum_j \partial \log f(X_j; \theta)/\partial\theta = 0`. Results are in closed
    form where one is found. Otherwise they hold expectations ``E(...)`` under the model, which `given` and
    generated code evaluate by quadrature or summation. See docs/likelihoods.md.

    Examples
    --------
    >>> normal = Likelihood("normal")
    >>> normal.expand("sd", order=3).bias
    -3*sd/(4*n) - 7*sd/(32*n**2)
    >>> rayleigh = Likelihood("log(X/s^2) - X^2/(2*s^2)", parameters={"s": (0, None)}, support=(0, None))
    >>> rayleigh.information, rayleigh.bartlett_factor("s")
    (Matrix([[4/s**2]]), 1/6)
    """

    def __init__(
        self,
        family: str | sympy.Expr,
        parameters: Parameters | None = None,
        support: Ends | None = None,
        discrete: bool | None = None,
    ) -> None:
        model = read_model(family, parameters, support, discrete)
        is_named = isinstance(family, str) and bool(family_named(family))  # and so is tested already
        members = trial_values(model) if is_named else regular_members(model)
        self._member = Member(ScoreMoments(model, members, trusted=is_named), {})

    @property
    def log_density(self) -> sympy.Expr:
        """The log density of one observation, as it was given."""
        return self._member.model.log_density

    @property
    def parameters(self) -> tuple[sympy.Symbol, ...]:
        """The parameters that are estimated, in order."""
        return self._member.model.parameters

    @property
    def legend(self) -> tuple[Parameter, ...]:
        """The symbols E_1_2, ... that stand for expectations in a long result, with their meanings."""
        return self._member.legend(weight=4)

    @property
    def notes(self) -> tuple[str, ...]:
        """Plain sentences on what the results that have been derived rest on."""
        return tuple(self._member.notes())

    @property
    def information(self) -> sympy.ImmutableMatrix:
        r"""The expected information in one observation, in the order of `parameters`.

        Notes
        -----
        .. math:: I_{rs} = -E\,\frac{\partial^2 \log f(X; \theta)}{\partial\theta_r\,\partial\theta_s}

        Examples
        --------
        >>> Likelihood("gamma").information
        Matrix([
        [polygamma(1, shape),        1/scale],
        [            1/scale, shape/scale**2]])
        """
        member = self._member
        return sympy.ImmutableMatrix([list(map(member.factored, row)) for row in member.information])

    def given(self, table: Mapping[Any, Any] | None = None, /, **values: Any) -> Likelihood:
        """Return the same likelihood, at true values of some of its symbols.

        Parameters
        ----------
        table : dict, optional
            The same as the keywords.
        **values
            A number, or a formula in constants, for each. The parameters are still estimated.

        Returns
        -------
        Likelihood

        Examples
        --------
        >>> Likelihood("negative binomial").given(size=2, mean=3).expand("size", order=1).bias.evalf(8)
        15.141741/n
        """
        found = copy(self)
        found._member = with_values(self._member, table, values)
        return found

    def expand(
        self,
        function: str | sympy.Expr,
        *,
        order: int = 2,
        studentize: bool = False,
        information: Information = "expected",
        progress: Progress | None = None,
    ) -> Expansion:
        r"""Expand the distribution of a function of the estimates, as `expand` does that of a statistic.

        Parameters
        ----------
        function : str or sympy.Expr
            A parameter, or any smooth function g of the parameters. It may hold constants, and n.
        order : int, default 2
            The highest power of :math:`n^{-1/2}` to keep.
        studentize : bool, default False
            Take s at the estimates, and not at the true parameters.
        information : {"expected", "observed"}, default "expected"
            Which information a studentized s has.
        progress : callable, optional
            Called with a stage's name, the steps done and the steps in all.

        Returns
        -------
        Expansion

        Notes
        -----
        For the information I, the expansion is that of

        .. math:: T = \sqrt n\,\frac{g(\hat\theta) - g(\theta)}{s},
            \qquad s^2 = \nabla g^\top I^{-1} \nabla g.

        The first term of the bias is that of Cox and Snell (1968).

        Examples
        --------
        >>> Likelihood("exponential").expand("log(rate)", order=1, studentize=True).cdf_terms
        (-x**2/6 - 1/3,)
        """
        studentize, order, member = checked_flag(studentize, "studentize"), checked_order(order), self._member
        check_choice(information, "information", INFORMATIONS)
        if information != "expected" and not studentize:
            raise ValueError("the observed information is an estimate, so it needs studentize=True")
        functions, written = [function_of_parameters(function, member.model)], " ".join(str(function).split())
        given = GivenModel(member, functions, member.family.parameters, written)
        return EstimateExpansion(
            EstimateDerivation(given, order), studentize, checked_progress(progress), information
        )

    def bartlett_factor(self, *tested: str | sympy.Symbol | Iterable[str | sympy.Symbol]) -> sympy.Expr:
        r"""Return the Bartlett factor of the likelihood ratio test for some of the parameters.

        Parameters
        ----------
        *tested : str or sympy.Symbol
            The parameters that are tested; by default all. The others are estimated.

        Returns
        -------
        sympy.Expr
            The factor b.

        Notes
        -----
        Where W is twice the log likelihood ratio, and d parameters are tested,

        .. math:: E(W) = d\,(1 + b/n) + O(n^{-2}).

        For continuous data W/(1 + b/n) is chi-square to within :math:`O(n^{-2})` (Lawley 1956).

        Examples
        --------
        >>> normal = Likelihood("normal")
        >>> normal.bartlett_factor("mean"), normal.bartlett_factor("sd"), normal.bartlett_factor("mean", "sd")
        (3/2, 11/6, 11/12)
        """
        return bartlett_factors(self._member)(tested_parameters(tested, self._member.model))

    def _module_source(self, language: Language) -> str:
        return likelihood_source(self._member.for_code(), language)

    def _page(self) -> Page:
        return likelihood_page(self._member, self.information)


def member_of(fitted: Likelihood | EstimateExpansion) -> Member:
    """The family, at what was given. It is for this package's use, and so not an attribute.

    >>> member_of(Likelihood("poisson").given(mean=2)).values
    {mean: 2}
    """
    return fitted._member if isinstance(fitted, Likelihood) else fitted._derivation.given.member
