"""Running a checkpoint's work again, where nothing cheaper can show that it is a study's own."""

import time
from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from typing import Literal

import numpy as np

from numeric.study.experiment import Experiment
from numeric.study.scheduling import Executor, running_tallies
from numeric.study.tally import Tally

REPLAY_SECONDS = 60.0
STANDARD_ERRORS, FEWEST_FOR_A_MEAN = 7, 30
SQUARES = {"width": "width_squared", "error": "error_squared"}  # a count is its own square


def replay(
    work: Iterable[tuple[list[Tally], Experiment]],
    executor: Executor | None,
    *,
    repeatable: bool,
    whole: bool = False,
) -> Literal["equal", "close", "different"]:
    """How the totals compare. They are merely close if time ran out, or if the seed does not fix them."""
    deadline, is_exact = time.monotonic() + REPLAY_SECONDS, repeatable
    for stored, experiment in work:
        done = replace(experiment, replications=stored[0].replications)
        with closing(running_tallies(done, done.empty_tallies(), executor)) as stream:
            for again in stream:
                if not all(_could_be_part(*pair, repeatable) for pair in zip(again, stored, strict=True)):
                    return "different"
                if not whole and time.monotonic() > deadline and again[0].replications < done.replications:
                    is_exact = False
                    break
    return "equal" if is_exact else "close"


@np.errstate(invalid="ignore", over="ignore")  # an infinite width gives NaN, which contradicts nothing
def _could_be_part(part: Tally, whole: Tally, repeatable: bool) -> bool:
    """Whether the first replications' totals fit those of all. If they are all, the totals must be equal."""
    m, n = part.replications, whole.replications
    if repeatable and m == n:
        rounding = 1e-6 * np.nan_to_num(np.abs(whole.totals) + 1e-3 * whole["width"], posinf=0)
        kinds = [{message.partition(":")[0] for message in tally.errors} for tally in (part, whole)]
        is_close = np.isclose(part.totals, whole.totals, rtol=0, atol=rounding, equal_nan=True)
        return bool(is_close.all()) and kinds[0] == kinds[1]
    if repeatable and (part["width_squared"] > (1 + 1e-6) * whole["width_squared"]).any():
        return False
    for name in ("too_low", "too_high", "failed", *SQUARES) if m >= FEWEST_FOR_A_MEAN else ():
        means = np.array([part[name] / m, whole[name] / n])
        square = np.maximum(part[SQUARES.get(name, name)] / m, whole[SQUARES.get(name, name)] / n)
        error = np.sqrt((square - (means**2).min(axis=0)) * (1 / m + 1 / n))
        if (abs(means[0] - means[1]) > STANDARD_ERRORS * error + 1e-6 * abs(means[1])).any():
            return False
    return True
