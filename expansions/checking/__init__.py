"""Comparing a claimed formula with a derived one."""
