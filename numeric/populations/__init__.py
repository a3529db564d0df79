"""What samples are drawn from, and its true values.

In goes whatever a user calls a population: a scipy distribution of either interface, a `NormalMixture`, an
`ARMA` or a function. Out comes one interface, which the simulation, exact coverage and the command share.
Read `adapters.py` first. `surveys.py` has clusters and weights, and `designs.py` independent samples.
"""
