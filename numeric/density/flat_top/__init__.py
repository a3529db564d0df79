"""Flat-top estimates of a density and its derivatives, and the bias correction made from them.

Data go in, and a `FlatTopInterval` comes out. Read `interval.py` first: it sums the kernel of `kernel.py` at
the frequency that `cutoff.py` chooses. `correction.py` is what `density_interval` means by bias="flat-top".
"""
