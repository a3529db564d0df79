"""What FORMULA and its options stand for, in `derive` and in `generate`."""

from dataclasses import dataclass
from typing import Any, Literal

from expansions.algebra.arguments import Progress
from expansions.checking.parts import expansion_of
from expansions.cli import options
from expansions.cli.estimators import EstimatorOptions
from expansions.cli.families import FamilyOptions
from expansions.smoothing.estimators.names import is_estimator


@dataclass(frozen=True, kw_only=True)
class Subject:
    """A family or a function of its estimates, a kernel estimator, or a statistic."""

    formula: options.Subject = None
    order: options.Order = None
    studentize: options.Studentize = False
    given: options.Given = None
    basis: options.Basis = options.Symbols.auto
    constant: options.Constants = None
    function: options.Functions = None
    sample: options.Samples = None
    solve: options.Solve = None
    model: FamilyOptions
    smoothing: EstimatorOptions

    @property
    def kind(self) -> Literal["a family", "a kernel estimator", "a statistic"]:
        """In the words of a refusal."""
        if self.model:
            return "a family"
        is_smoother = is_estimator(options.required(self.formula)) and not (self.function or self.solve)
        return "a kernel estimator" if is_smoother else "a statistic"

    def derived(self, progress: Progress) -> Any:
        """The likelihood, the estimator or the expansion. The options of another kind are refused."""
        kind, pivot = self.kind, {"order": self.order, "studentize": self.studentize}
        if kind == "a kernel estimator":
            options.refuse(kind, **pivot, basis=self.basis, constant=self.constant, sample=self.sample)
            return self.smoothing.derived(options.required(self.formula), self.given)
        self.smoothing.refuse(kind)
        if kind == "a family":
            options.refuse(kind, constant=self.constant, function=self.function, sample=self.sample)
            options.refuse(kind, basis=self.basis, solve=self.solve)
            return self.model.derived(self.formula, self.given, **pivot, progress=progress)
        return expansion_of(
            options.required(self.formula),
            options.given_table(self.given),
            order=2 if self.order is None else self.order,
            studentize=self.studentize,
            basis=self.basis.value,
            **options.declarations(self.constant, self.function, self.sample, self.solve),
            progress=progress,
        )
