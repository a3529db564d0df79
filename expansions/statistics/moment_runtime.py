"""How a generated module gets standardized moments from data. The class is copied into it."""

import itertools
import math

import numpy as np

from expansions.edgeworth.runtime import Array


class _Data:
    """A method for each kind of entry in MOMENTS. `powers` has one power for each of the quantities."""

    def __init__(self, samples: list[tuple[Array, ...]]) -> None:
        quantities = [quantity for sample in samples for quantity in sample]
        self.n = sum(sample[0].shape[-1] for sample in samples)
        self.means = [quantity.mean(axis=-1, keepdims=True) for quantity in quantities]
        rough = [quantity - mean for quantity, mean in zip(quantities, self.means, strict=True)]
        centred = [each - each.mean(axis=-1, keepdims=True) for each in rough]  # twice, for a large offset
        self.scales = [np.sqrt((each * each).mean(axis=-1, keepdims=True)) for each in centred]
        if not all(scale.all() for scale in self.scales):
            raise ValueError("a column is constant, so it has no standardized moments")
        self.z = [each / scale for each, scale in zip(centred, self.scales, strict=True)]
        self.known: dict[tuple[str, tuple[int, ...]], Array] = {}

    def size(self, powers: tuple[int, ...]) -> np.float64:
        return np.float64(self.n)

    def fraction(self, powers: tuple[int, ...]) -> np.float64:
        return np.float64(self.z[powers.index(1)].shape[-1]) / self.n

    def mean(self, powers: tuple[int, ...]) -> Array:
        return self.means[powers.index(1)][..., 0][()]

    def deviation(self, powers: tuple[int, ...]) -> Array:
        return self.scales[powers.index(1)][..., 0][()]

    def moment(self, powers: tuple[int, ...]) -> Array:
        if ("moment", powers) not in self.known:
            factors = [z for z, power in zip(self.z, powers, strict=True) for _ in range(power)]
            self.known["moment", powers] = np.mean(math.prod(factors), axis=-1)
        return self.known["moment", powers]

    def cumulant(self, powers: tuple[int, ...]) -> Array:
        """The moment, less a term for each smaller block in which the first factor can stand.

        The recurrence is written out here because the module stands alone.
        """
        if ("cumulant", powers) not in self.known:
            first = next(i for i, power in enumerate(powers) if power)
            others = [power - (i == first) for i, power in enumerate(powers)]
            total = self.moment(powers)
            for rest in filter(any, itertools.product(*(range(power + 1) for power in others))):
                block = tuple(power - left for power, left in zip(powers, rest, strict=True))
                total = total - math.prod(map(math.comb, others, rest)) * self.cumulant(block) * self.moment(
                    rest
                )
            self.known["cumulant", powers] = total
        return self.known["cumulant", powers]
