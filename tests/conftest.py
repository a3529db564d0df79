import os

from hypothesis import settings

os.environ.setdefault("MPLBACKEND", "Agg")
os.environ["COLUMNS"] = "100"  # formulas wrap to the terminal
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
