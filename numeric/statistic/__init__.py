"""Intervals for any smooth function of means, without resampling.

Columns of data and a statistic's table of derivatives go in, and a `StatisticInterval` comes out. Read
`interval.py` first, and then `fitting.py`. `layout.py`, `data.py` and `samples.py` find the samples and their
independent units (`units.py`). An estimator (`estimator.py`) gives the influence functions; the design
(`design.py`) reduces them to a few named numbers; a method (`methods.py`) turns those into limits.

The estimators are `means.py`, `contrast.py` and `root.py`, whose equations (`system.py`) are solved in
`solving.py`. The default method is in `tempered.py`. Where the first derivative may vanish (`stationary.py`),
its limits come from `projection.py`.
"""
