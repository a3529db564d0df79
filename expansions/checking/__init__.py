"""Comparing a claimed formula with a derived one."""

from expansions.checking.comparison import check
from expansions.checking.verdict import Check

__all__ = ["Check", "check"]
