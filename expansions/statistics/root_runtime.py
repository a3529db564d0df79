"""How a generated module gets its symbols from data, where it has equations to solve. It is copied in."""

import math
from typing import Any

import numpy as np

from expansions.edgeworth.runtime import MOMENTS, Array, cdf_terms

# The emitter writes these.
SYMBOLS: Any = ()
SAMPLES: Any = ()
SYSTEM: Any = {}


class _Data:
    """A method for each kind of entry in MOMENTS. The equations are solved for each sample of a batch.

    Raw expectations lose their digits to an offset. So a regressor that is far from 0 is centred first,
    where that changes no result.
    """

    def __init__(self, samples: list[tuple[Array, ...]]) -> None:
        samples = [tuple(map(_centred, *each)) for each in zip(samples, SYSTEM["centred"], strict=True)]
        self.sizes = [sample[0].shape[-1] for sample in samples]
        self.total, batch = sum(self.sizes), samples[0][0].shape[:-1]
        shares = [size / self.total for size in self.sizes] if len(samples) > 1 else []
        self.roots = np.empty((len(SYSTEM["unknowns"]), *batch))
        for index in np.ndindex(batch):
            columns = [[*(column[index] for column in sample), *shares] for sample in samples]
            weights = [np.full(size, 1 / size) for size in self.sizes]
            self.roots[:, *index] = _chosen(_roots(SYSTEM, columns, weights))
        self.values = [
            function(*sample, *shares, *self.roots[..., None])
            for function, sample in zip(SYSTEM["expectations"], samples, strict=True)
        ]
        values = {name: getattr(self, kind)(place) for name, (kind, place) in MOMENTS.items()}
        constants = samples[0][SYSTEM["variables"][0] :]
        _check_digits(
            values, {name: c[..., 0] for name, c in zip(SAMPLES[0]["constants"], constants, strict=True)}
        )

    def size(self, place: Any) -> np.float64:
        return np.float64(self.total)

    def fraction(self, place: int) -> np.float64:
        return np.float64(self.sizes[place]) / self.total

    def root(self, place: int) -> Array:
        return self.roots[place][()]

    def expectation(self, place: tuple[int, int]) -> Array:
        return self.values[place[0]][place[1]].mean(axis=-1)


def _centred(column: Array, has_no_origin: int) -> Array:
    mean = column.mean(axis=-1, keepdims=True)
    return column - mean * (abs(mean) > 2 * column.std(axis=-1, keepdims=True)) if has_no_origin else column


def _check_digits(values: dict[str, Array], constants: dict[str, Array]) -> None:
    """Refuse values whose rounding errors would show in the terms."""
    if len(values) + len(constants) == len(SYMBOLS):
        rounded = {
            name: value * (1 + 1e-15 * (k * k % 7 - 3)) for k, (name, value) in enumerate(values.items())
        }
        terms, others = (np.array(cdf_terms(1.0, **each, **constants)) for each in (values, rounded))
        if (abs(terms - others) > 1e-3 * (1 + abs(others))).any():
            raise ValueError(
                "the equations are too nearly singular for the terms to keep their digits; centre the "
                "regressors and make them less collinear, or generate the module at a lower order"
            )


def _chosen(roots: list[tuple[float, Array]]) -> Array:
    """The best root, unless another is nearly as good and differs by more than signs."""
    if not roots:
        raise ValueError(
            "the equations have no root for these data, or their Jacobian is singular there, as with "
            "separated logistic data or collinear regressors"
        )
    best, root = roots[0]
    if any(merit > best - math.log(2) and not np.allclose(abs(other), abs(root)) for merit, other in roots):
        raise ValueError(f"the equations have several roots: {[other.tolist() for _, other in roots]}")
    return root


def _roots(system: Any, columns: Any, weights: list[Array], start: Any = None) -> list[tuple[float, Array]]:
    """The roots from the starts, and from roots with a sign changed; the best first, then the positive.

    Each has its merit before it: that it does not rest on a few rows, and that its shapes are positive.
    """

    def terms(point: Array, *direction: float) -> Array:
        each = zip(system["equations"], columns, strict=True)
        return np.hstack(
            [np.array(functions[bool(direction)](*own, *point, *direction)) for functions, own in each]
        )

    marks, mass = [0.0, 1.0, -1.0], np.concatenate(weights)
    for own, chances, count in zip(columns, weights, system["variables"], strict=True):
        for column in own[:count]:
            median = np.quantile(column, 0.5, weights=chances, method="inverted_cdf")
            spread = np.quantile(abs(column - median), 0.5, weights=chances, method="inverted_cdf")
            marks += [median, spread or abs(column - median) @ chances]
    found: list[tuple[float, Array]] = []
    starts = [start] if start else [[marks[i] for i in places] for places in system["starts"]]
    for first in starts:
        point = np.array([*first, *[0.0] * (len(system["unknowns"]) - len(first))])
        with np.errstate(all="ignore"):
            for i in range(len(first), len(point)):  # the later unknowns are means
                point[i] += terms(point)[i] @ mass
            root = _newton(terms, mass, point)
        if root and not any((abs(root[1] - other) <= 1e-4 * root[2]).all() for _, other in found):
            found.append((root[0] + 100 * np.sign(root[1]) @ system["positive"], root[1]))
            starts += [*(root[1] * (1 - 2 * np.eye(len(point))))[: len(first), : len(first)]] * (
                len(found) < 9
            )
        if found and (start or system["is_unique"]):
            break
    return sorted(found, key=lambda root: (-round(root[0], 4), -np.sign(root[1]).sum()))


def _newton(terms: Any, mass: Array, point: Array) -> tuple[float, Array, Array] | None:
    """Each step is halved until it shortens the residuals, in units of the terms' own spread.

    A root comes after its merit, and before its standard deviations.
    """
    for _ in range(100):
        values = terms(point)
        slopes = np.stack([terms(point, *unit) for unit in np.eye(len(point))], axis=1)
        jacobian = slopes @ mass
        spread = values * mass @ values.T + np.diag((1e-7 * abs(jacobian) @ abs(point)) ** 2 + 1e-300)
        rows = abs(jacobian).max(axis=1, keepdims=True)
        scaled = jacobian / rows / (sizes := abs(jacobian / rows).max(axis=0))
        if not (np.isfinite(spread).all() and np.isfinite(scaled).all()) or np.linalg.cond(scaled) > 1e13:
            return None
        unit = np.sqrt(np.diag(spread))
        metric = np.linalg.inv(spread / np.outer(unit, unit) + 1e-15 * np.eye(len(point))) / np.outer(
            unit, unit
        )
        step = -np.linalg.solve(scaled, values @ mass / rows[:, 0]) / sizes
        distance = (values @ mass) @ metric @ (values @ mass)
        for share in 0.5 ** np.arange(1 if distance < 1e-12 else 40):
            residuals = terms(point + share * step) @ mass
            if residuals @ metric @ residuals < (1 - share / 2) * distance:
                point = point + share * step
                break
        else:
            is_root = distance < 1e-12 and np.linalg.cond(scaled) < 1e12
            inverse = np.linalg.inv(jacobian)
            shares = np.einsum("ij,jik->k", inverse, slopes)
            deviations = np.sqrt(abs(np.diag(inverse @ spread @ inverse.T)))
            return (-math.log(shares**2 @ mass), point, deviations) if is_root else None
    return None
