"""The options of a kernel estimator, which three commands share, and its results as JSON."""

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


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="Kernel estimators")


_KERNELS = f"One of {', '.join(NAMED_KERNELS)}; generic, for any kernel; or a formula. By default gaussian."

Power = Annotated[int | None, _option("K", "Give the bias through h^K, and not its leading term alone.")]


@dataclass(frozen=True)
class EstimatorOptions:
    """The options of a kernel estimator."""

    kernel: Annotated[str | None, _option("NAME", _KERNELS)] = None
    kernel_support: Annotated[
        str | None, _option("LOW,HIGH", "Where a --kernel formula is not zero, as -1,1.")
    ] = None
    kernel_order: Annotated[int | None, _option("P", "Raise the kernel to this order, such as 4.")] = None
    derivative: Annotated[
        int | None, _option("R", "Estimate this derivative of the density or the regression.")
    ] = None
    degree: Annotated[
        int | None, _option("P", "The degree of a local-polynomial. By default --derivative plus 1.")
    ] = None
    boundary: Annotated[
        str | None, _option("SIDE", "left or right: take a regression at that end of the data.")
    ] = None
    distance: Annotated[
        str | None, _option("C", "From the --boundary, in bandwidths: a number or a symbol. By default 0.")
    ] = None
    weight: Annotated[
        str | None, _option("FORMULA", "The weight in the integrated error, such as 'f(x)'.")
    ] = None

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
