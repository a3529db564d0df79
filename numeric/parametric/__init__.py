"""Intervals for a parameter on which its own estimate's variance depends."""
