"""The parts of an expansion that can be asked for by name, and what each leaves out."""

from collections.abc import Collection, Iterable
from typing import NamedTuple


class Part(NamedTuple):
    """An attribute of an `Expansion`. With a `letter` it is a tuple, and entry r needs order r - `lag`.

    >>> Part("symmetric_cdf_terms", "s").name
    'symmetric-cdf'
    """

    attribute: str
    letter: str = ""
    lag: int = 0

    @property
    def name(self) -> str:
        """What the part is called in `PARTS`."""
        return self.attribute.removesuffix("_terms").replace("_", "-")


PARTS = {
    "cdf": Part("cdf_terms", "p"),
    "pdf": Part("pdf_terms", "d"),
    "quantile": Part("quantile_terms", "q"),
    "normalizing": Part("normalizing_terms", "u"),
    "symmetric-cdf": Part("symmetric_cdf_terms", "s"),
    "symmetric-quantile": Part("symmetric_quantile_terms", "t"),
    "limit": Part("limit_terms", "c"),
    "cumulants": Part("cumulants", "k", lag=2),
    "statistic-cumulants": Part("statistic_cumulants", "kappa", lag=2),
    "value": Part("value"),
    "asymptotic-variance": Part("asymptotic_variance"),
    "bias": Part("bias"),
    "variance": Part("variance"),
}


def chosen_parts(terms: str | Iterable[str], offered: Collection[str]) -> list[str]:
    """The names of the parts that were asked for, in the table's order.

    >>> chosen_parts("bias, cdf_terms", PARTS)
    ['cdf', 'bias']
    """
    entries = [terms] if isinstance(terms, str) or not isinstance(terms, Iterable) else list(terms)
    if not entries or not all(isinstance(entry, str) for entry in entries):
        raise TypeError(f"name what to show, such as 'cdf' or ['quantile', 'bias'], not {terms!r:.40}")
    names = [name.strip().lower().replace("_", "-") for entry in entries for name in entry.split(",")]
    names = [name.removesuffix("-terms") for name in names]
    if "limit" in names and "limit" not in offered and "bias" in offered:
        raise ValueError("confidence limits need an estimated variance; add --studentize, or studentize=True")
    if unknown := [name for name in names if name not in (*offered, "all")]:
        raise ValueError(f"cannot show {unknown[0][:40]!r}; choose all, or from {', '.join(offered)}")
    return [name for name in offered if name in names or "all" in names]


def first_left_out(name: str, order: int, in_twos: bool) -> list[int]:
    """The first power of n**(-1/2) that a part lacks: one for each cumulant, and none if it is exact.

    For a function of means, a cumulant's powers go up `in_twos`: those of the statistic's own are even.

    >>> first_left_out("cumulants", 1, in_twos=True), first_left_out("cumulants", 1, in_twos=False)
    ([3, 2, 3], [2, 2, 2])
    """
    scaled = [r + order + 1 + (in_twos and (r + order) % 2 == 0) for r in range(1, order + 3)]
    special = {
        "cumulants": [power - r for r, power in enumerate(scaled, 1)],
        "statistic-cumulants": scaled,
        "bias": [max(scaled[0], 3 + in_twos)],
        "variance": [scaled[1]],
    }
    return special.get(name, [order + 1] if PARTS[name].letter else [])
