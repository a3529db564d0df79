"""The sizes past which the numeric layer refuses at once. docs/limits.md lists them."""

MAX_ROWS = 100_000_000
MAX_POINTS = 1_000_000
MAX_RESAMPLES = 1_000_000
MAX_RESAMPLED_VALUES = 200_000_000  # resamples times points, which are held at once
MAX_REPLICATIONS = 1_000_000_000


def check_limit(count: int, limit: int, what: str) -> None:
    """Refuse a size before any memory or time is spent on it."""
    if count > limit:
        raise ValueError(f"{count:,} {what} are more than the limit of {limit:,}")
