"""A misprint as a check that runs."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple


class Evidence(NamedTuple):
    """One number three ways: by the printed form, by the derived one, and by a route independent of both."""

    what: str
    printed: Any
    derived: Any
    reference: Any
    tolerance: float = 1e-9

    def agrees(self, value: Any) -> bool:
        return abs(float(value) - float(self.reference)) <= self.tolerance


@dataclass(frozen=True)
class Erratum:
    """What a place in a paper prints, what it should, and the check that tells them apart."""

    place: str
    printed: str
    correct: str
    check: Callable[[], Evidence]
    maybe_ocr: bool = False

    def verify(self) -> Evidence:
        """Run the check: the printed form must fail it, and the derived one must pass."""
        evidence = self.check()
        assert not evidence.agrees(evidence.printed), f"{self.place}: the printed form passes: {evidence}"
        assert evidence.agrees(evidence.derived), f"{self.place}: the derived form fails: {evidence}"
        return evidence
