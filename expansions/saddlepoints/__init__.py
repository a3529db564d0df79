"""Saddlepoint approximations to the distribution of a mean.

A distribution or a cumulant generating function K goes in (`reading`), and a `Saddlepoint` comes out: read
`approximation` first. Its `module` has K's derivatives in a form that keeps their digits (`curves`, `steps`),
and copies of `runtime` and `solving`.
"""
