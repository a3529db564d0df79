"""What every interval constructor returns."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any, ClassVar

import numpy as np

from numeric.inputs import Array
from numeric.masks import anywhere
from numeric.tables import PrintedTable


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Interval(PrintedTable):
    """An estimate with its confidence limits, and `notes` on where they should not be trusted.

    Each kind of interval adds a field for each of its options, with the value that was used.
    It unpacks as ``low, high``.

    >>> low, high = Interval(estimate=2.0, low=1.5, high=2.75, confidence_level=0.9)
    >>> print(low, high)
    1.5 2.75
    """

    # A subclass names what it estimates and which fields are columns; its other fields are its options.
    _subject: ClassVar[str] = ""
    _columns: ClassVar[tuple[str, ...]] = ("estimate", "low", "high")

    estimate: Array
    low: Array
    high: Array
    confidence_level: float
    alternative: str = "two-sided"
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in self._columns:
            if type(getattr(self, name)) is np.float64:  # which no one can write to
                continue
            values = np.asarray(getattr(self, name), dtype=np.float64)
            if values.flags.writeable or not values.flags.owndata:  # someone else may still write to it
                values = values.copy()
                values.flags.writeable = False
            object.__setattr__(self, name, values[()])
        if any(anywhere(values != values) for values in (self.estimate, self.low, self.high)):
            raise ValueError("the interval is undefined for these data: a value overflowed or was 0/0")

    def columns(self) -> dict[str, Array]:
        """The result as a table.

        Returns
        -------
        dict
            Arrays of equal length, by name, which `pandas.DataFrame` accepts.
        """
        arrays = np.broadcast_arrays(*(getattr(self, name) for name in self._columns))
        return {name: np.ravel(array) for name, array in zip(self._columns, arrays, strict=True)}

    def options(self) -> dict[str, Any]:
        """The options that were used, with each "auto" resolved.

        Returns
        -------
        dict
            The value of each, by name. One that does not apply is left out.
        """
        names = [field.name for field in fields(self) if field.name not in (*self._columns, "notes")]
        values = {name: getattr(self, name) for name in names if not name.startswith("_")}
        return {name: value for name, value in values.items() if value is not None}

    def _findings(self) -> dict[str, Any]:
        """What was chosen from the data and is no option. It is shown and stored beside the options."""
        return {}

    def _settings(self) -> dict[str, Any]:
        """What the heading lists."""
        return self.options() | self._findings()

    def _kind(self) -> str:
        kind = {"two-sided": "interval", "less": "upper limit", "greater": "lower limit"}[self.alternative]
        return f"{100 * self.confidence_level:.10g}% confidence {kind}"

    def _heading(self) -> str:
        options = self._settings()
        del options["confidence_level"], options["alternative"]
        title = self._kind() + (f" for {self._subject}" if self._subject else "")
        listed = ", ".join(f"{name}={brief(value)}" for name, value in options.items() if value is not False)
        return f"{title} ({listed})" if listed else title

    def __iter__(self) -> Iterator[Array]:
        return iter((self.low, self.high))


def brief(value: object, digits: int = 4) -> str:
    """A value for a heading; of an array, its range.

    >>> brief(np.array([2 / 3, 0.5]))
    '0.5 to 0.6667'
    """
    if isinstance(value, float | np.ndarray):
        low, high = np.min(value), np.max(value)
        return f"{low:.{digits}g}" if low == high else f"{low:.{digits}g} to {high:.{digits}g}"
    return str(value)
