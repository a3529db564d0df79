"""The named families' log densities, with their derivatives."""

from expansions.codegen.emitter import Constant, Formula
from expansions.likelihood.interval_table import likelihood_table
from expansions.likelihood.named import FAMILIES
from expansions.likelihood.reading import read_model


def entries() -> list[Formula | Constant]:
    tables = {name: likelihood_table(read_model(name), f"{name.replace('-', '_')}_") for name in FAMILIES}
    return [Constant("FAMILIES", tables, "For each name, what a generated module calls LIKELIHOOD.")]
