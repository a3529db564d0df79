"""Moments and cumulants: of a distribution, of statistics at finite n, and their unbiased estimates."""
