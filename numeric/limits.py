"""The sizes past which the numeric layer refuses its work. docs/limits.md lists them."""

from numeric._generated.cumulants import DENSITY_TERMS, K_STATISTICS
from numeric._generated.flat_top import DERIVATIVES
from numeric._generated.small_bias import MULTIVARIATE_NORMAL_SCALES

# Data and intervals
MAX_ROWS = 100_000_000
MAX_FILE_BYTES = 4_000_000_000  # also when unpacked
MAX_POINTS = 1_000_000
MAX_RESAMPLES = 1_000_000
MAX_RESAMPLED_VALUES = 200_000_000  # resamples times points, which are held at once
MAX_ORDER = 2  # of an interval's correction
MAX_CUMULANTS = len(DENSITY_TERMS) + 2  # that from_cumulants can use
MAX_K_STATISTIC = max(K_STATISTICS)  # the highest cumulant that can be estimated
MAX_DERIVATIVE = len(DERIVATIVES) - 1  # of a flat-top estimate
MIN_PILOT_RATIO = 0.1  # a two-stage pilot's bandwidth, over the other
MAX_PILOT_RATIO = 100
MAX_VARIABLES = max(MULTIVARIATE_NORMAL_SCALES)  # of a joint density
MAX_PAIRS = 4_000_000_000  # of a point and a value near it, in one direct sum
MAX_DIRECT_TERMS = 10_000_000_000  # lags times frequencies, in a spectrum off the FFT's grid
MAX_PILOT_TERMS = 50_000_000  # in a spectrum's pilot variance

# Coverage studies
MAX_CASES = 10_000  # in one command
MAX_WORKERS = 1_024
MAX_POPULATION_LENGTH = 5_000  # characters
MAX_REPLICATIONS = 1_000_000_000
MAX_SUMMED_VALUES = 10**6  # of a discrete population, for a statistic's true value
MAX_MIXTURE_DERIVATIVE = 100  # the Hermite polynomials overflow soon after
MAX_EXACT_SIZE = 10**12  # past which rounding in the n-th power of a characteristic function shows
MAX_EXACT_POINTS = 10_000
MAX_COUNTS = 10**7  # in an exact sum


def check_limit(count: int, limit: int, what: str) -> None:
    """Refuse a size before any memory or time is spent on it.

    >>> check_limit(1200, 1000, "rows")
    Traceback (most recent call last):
    ValueError: 1,200 rows are more than the limit of 1,000
    """
    if count > limit:
        raise ValueError(f"{count:,} {what} are more than the limit of {limit:,}")
