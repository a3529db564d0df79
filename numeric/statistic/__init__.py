"""Intervals for any smooth function of means, without resampling."""

from numeric.statistic.interval import StatisticInterval, statistic_interval

__all__ = ["StatisticInterval", "statistic_interval"]
