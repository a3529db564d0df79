"""A study's totals on disk (`file.py`), and the checks that they are its own (`identity.py`)."""
