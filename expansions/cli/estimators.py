"""The options of a kernel estimator, which every command takes, and its results as JSON."""

from dataclasses import dataclass
from typing import Annotated, Any

import typer

from expansions.cli import options
from expansions.smoothing.estimators.asymptotics import Asymptotics
from expansions.smoothing.estimators.kernel_estimator import KernelEstimator
from expansions.smoothing.estimators.names import estimator
from expansions.smoothing.estimators.page import legend_of
from expansions.smoothing.kernel_formulas import NAMED_KERNELS
from expansions.smoothing.kernels import Kernel


def _option(metavar: str, text: str, default: str | bool = False) -> Any:
    return typer.Option(metavar=metavar, help=text, show_default=default, rich_help_panel="Kernel estimators")


KernelName = Annotated[
    str | None,
    _option("NAME", f"One of {', '.join(NAMED_KERNELS)}; generic, for any kernel; or a formula.", "gaussian"),
]
KernelSupport = Annotated[str | None, _option("LOW,HIGH", "Where a --kernel formula is not zero, as -1,1.")]
KernelOrder = Annotated[int | None, _option("P", "The kernel's order.", "2")]
Derivative = Annotated[int | None, _option("R", "Which derivative of the density or the regression.", "0")]
Degree = Annotated[int | None, _option("P", "The degree of a local-polynomial.", "--derivative plus 1")]
Boundary = Annotated[str | None, _option("SIDE", "A regression at the left or the right end of the data.")]
Distance = Annotated[
    str | None, _option("C", "From the --boundary, in bandwidths: a number or a symbol.", "0")
]
Weight = Annotated[str | None, _option("FORMULA", "In the integrated error, such as 'f(x)'.")]
Power = Annotated[int | None, _option("K", "Give the bias through h^K.", "its leading term")]


@dataclass(frozen=True)
class EstimatorOptions:
    """What a command was told of a kernel estimator."""

    kernel: str | None
    kernel_support: str | None
    kernel_order: int | None
    derivative: int | None
    degree: int | None
    boundary: str | None
    distance: str | None
    weight: str | None

    def refuse(self, subject: str) -> None:
        """Refuse any that was named."""
        options.refuse(subject, **{name.replace("_", "-"): value for name, value in vars(self).items()})

    @property
    def keywords(self) -> dict[str, Any]:
        """Those that were named, for `estimator`."""
        named = {name: value for name, value in vars(self).items() if value is not None}
        if support := named.pop("kernel_support", None):
            if self.kernel is None:
                raise ValueError("--kernel-support goes with a formula for --kernel")
            named["kernel"] = Kernel(self.kernel, support=options.read_ends(support, "--kernel-support"))
        return named

    def derived(self, definition: str, given: list[str] | None) -> KernelEstimator:
        """The estimator, under --given."""
        found = estimator(definition, **self.keywords)
        return found.given(table) if (table := given_table(given)) else found


def given_table(entries: list[str] | None) -> dict[str, Any] | None:
    """The table for `KernelEstimator.given`."""
    table: dict[str, Any] = options.given_table(entries, "--given takes NAME=VALUE, such as 'm=sin(x)'") or {}
    if "support" in table:
        table["support"] = options.read_ends(table["support"], "support")
    return table or None


def facts_of(derived: Asymptotics, results: dict[str, Any], notes: list[str]) -> dict[str, Any]:
    """What JSON holds."""
    return {
        "estimator": derived.name,
        **results,
        "bias_order": derived.bias_order,
        "bandwidth_exponent": derived.bandwidth_exponent,
        "remainders": {name: "terms of smaller order" for name in ("bias", "variance") if name in results},
        "legend": legend_of(derived, results),
        "notes": notes,
    }
