"""Symmetric tensors that are stored as a list of their distinct entries."""

from functools import cache
from itertools import combinations_with_replacement, permutations

import numpy as np
from numpy.typing import NDArray

Positions = tuple[tuple[int, ...], ...]


@cache
def listed_places(positions: Positions, size: int, rank: int) -> NDArray[np.intp]:
    """For each entry of a symmetric tensor, where its index is among the `positions`; -1 if it is not.

    >>> listed_places(((), (0,), (0, 1)), size=2, rank=2).tolist()
    [[-1, 2], [2, -1]]
    """
    places = np.full((size,) * rank, -1)
    for place, position in enumerate(positions):
        for index in permutations(position) if len(position) == rank else ():
            places[index] = place
    return places


@cache
def symmetric_places(size: int, rank: int) -> NDArray[np.intp]:
    """The same, among all the combinations with replacement: for a matrix, its upper triangle by rows.

    >>> symmetric_places(2, 2).tolist()
    [[0, 1], [1, 2]]
    """
    return listed_places(tuple(combinations_with_replacement(range(size), rank)), size, rank)
