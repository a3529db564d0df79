"""The coverage lab: how often an interval holds the truth, by simulation or exactly."""
