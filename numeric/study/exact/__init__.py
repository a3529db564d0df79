"""Coverage with no simulation, from the exact law of the estimate."""
