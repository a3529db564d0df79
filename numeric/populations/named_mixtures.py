"""The normal mixtures of the literature, each component as (weight, mean, standard deviation)."""

Components = list[tuple[float, float, float]]

# Marron and Wand (1992), "Exact mean integrated squared error", in their order.
MARRON_WAND: dict[str, Components] = {
    "gaussian": [(1, 0, 1)],
    "skewed-unimodal": [(1 / 5, 0, 1), (1 / 5, 1 / 2, 2 / 3), (3 / 5, 13 / 12, 5 / 9)],
    "strongly-skewed": [(1 / 8, 3 * ((2 / 3) ** j - 1), (2 / 3) ** j) for j in range(8)],
    "kurtotic-unimodal": [(2 / 3, 0, 1), (1 / 3, 0, 1 / 10)],
    "outlier": [(1 / 10, 0, 1), (9 / 10, 0, 1 / 10)],
    "bimodal": [(1 / 2, -1, 2 / 3), (1 / 2, 1, 2 / 3)],
    "separated-bimodal": [(1 / 2, -3 / 2, 1 / 2), (1 / 2, 3 / 2, 1 / 2)],
    "skewed-bimodal": [(3 / 4, 0, 1), (1 / 4, 3 / 2, 1 / 3)],
    "trimodal": [(9 / 20, -6 / 5, 3 / 5), (9 / 20, 6 / 5, 3 / 5), (1 / 10, 0, 1 / 4)],
    "claw": [(1 / 2, 0, 1), *((1 / 10, j / 2 - 1, 1 / 10) for j in range(5))],
    "double-claw": [
        *((49 / 100, side, 2 / 3) for side in (-1, 1)),
        *((1 / 350, (j - 3) / 2, 1 / 100) for j in range(7)),
    ],
    "asymmetric-claw": [(1 / 2, 0, 1), *((2 ** (1 - j) / 31, j + 1 / 2, 2**-j / 10) for j in range(-2, 3))],
    "asymmetric-double-claw": [
        *((46 / 100, side, 2 / 3) for side in (-1, 1)),
        *((1 / 300, -j / 2, 1 / 100) for j in (1, 2, 3)),
        *((7 / 300, j / 2, 7 / 100) for j in (1, 2, 3)),
    ],
    "smooth-comb": [(2 ** (5 - j) / 63, (65 - 96 / 2**j) / 21, 32 / 63 / 2**j) for j in range(6)],
    "discrete-comb": [
        *((2 / 7, (12 * j - 15) / 7, 2 / 7) for j in range(3)),
        *((1 / 21, 2 * j / 7, 1 / 21) for j in (8, 9, 10)),
    ],
}

MIXTURES: dict[str, Components] = {
    **MARRON_WAND,
    "di-marzio-taylor": [(1 / 2, 0, 1), (1 / 2, 3, 1)],  # their Table 2
    "politis": [(3 / 10, -2, 1), (3 / 10, 1, 2), (4 / 10, 2, 1)],  # his equation (34)
}
