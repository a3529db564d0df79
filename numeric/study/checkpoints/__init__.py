"""Checkpoints, from which a study resumes.

A study's running totals go in; the same totals come out, but only for the same study. Read `file.py` first,
then `identity.py`, which tells one study from another.
"""
