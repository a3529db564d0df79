"""Calling a user's function that draws one sample, however it names and orders its arguments."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

GENERATOR_NAMES = ("rng", "random_state", "generator", "gen", "seed")


def bind_sampler(sampler: object) -> Callable[[int, np.random.Generator], Any]:
    """The function as one of n and a generator, in that order."""
    expected = "a scipy distribution, or a function sampler(n, rng) that draws one sample with `rng`"
    if not callable(sampler):
        raise TypeError(f"the population must be {expected}; found {type(sampler).__name__}")
    signature = inspect.signature(sampler)
    names, is_rvs = list(signature.parameters), getattr(sampler, "__name__", "") == "rvs"
    keyword = next((name for name in GENERATOR_NAMES if name in names), "random_state" if is_rvs else None)

    def arrange(n: int, rng: np.random.Generator | None) -> tuple[tuple[Any, ...], dict[str, Any]]:
        if keyword is None:
            return (n, rng), {}
        size = next((name for name in ("n", "size") if name in names), "size" if is_rvs else None)
        if size is not None:
            return (), {size: n, keyword: rng}
        return ((rng, n), {}) if names[0] == keyword else ((n,), {keyword: rng})

    def draw(n: int, rng: np.random.Generator) -> Any:
        arguments, keywords = arrange(n, rng)
        return sampler(*arguments, **keywords)

    try:
        arguments, keywords = arrange(1, None)
        signature.bind(*arguments, **keywords)
    except TypeError:
        raise TypeError(f"the population must be {expected}; this one takes {signature}") from None
    return draw
