"""The direct plug-in bandwidth, in two stages (Wand and Jones, Kernel Smoothing, section 3.6)."""

import numpy as np

from numeric._generated import kernels as generated
from numeric.density.binning import in_steps, pairs_by_lag
from numeric.density.kernels import NumericKernel, gaussian_derivative
from numeric.density.sample import SortedSample
from numeric.density.ties import rows_without_spikes
from numeric.inputs import Array

_STAGES = 2
_PILOT_FINENESS = 8  # bins to a bandwidth
_MOST_NODES = 4_096


def plug_in_bandwidth(sample: SortedSample, kernel: NumericKernel) -> Array:
    """The bandwidth that minimises the asymptotic integrated squared error, with its functional estimated."""
    if len(sample.values) < sample.rows:
        return _bandwidths(sample, kernel)
    return np.concatenate([_bandwidths(row, kernel) for row in rows_without_spikes(sample)])


def _bandwidths(sample: SortedSample, kernel: NumericKernel) -> Array:
    """For one row, or for resamples that share their values."""
    # psi_r is the mean of the density's r-th derivative at the data, here in units of the data's scale.
    scale, n = sample.spread.scale, sample.size
    highest = 2 * kernel.order + 2 * _STAGES
    psi = generated.NORMAL_FUNCTIONALS[highest]
    for r in range(highest - 2, 2 * kernel.order - 1, -2):
        if r not in generated.GAUSSIAN_DERIVATIVES:
            psi = generated.NORMAL_FUNCTIONALS[r]
            continue
        derivative = gaussian_derivative(r)
        pilot = generated.functional_bandwidth(n, r, derivative.function(0.0), psi) * scale
        pilot = np.maximum(pilot, sample.spread.resolution)
        psi = _mean_at_data(sample, derivative, pilot) * scale * (scale / pilot) ** r
    return generated.amise_bandwidth(n, kernel.order, kernel.roughness, kernel.moment, np.abs(psi)) * scale


def _mean_at_data(sample: SortedSample, kernel: NumericKernel, h: Array) -> Array:
    """The mean of the kernel estimate over the data: a sum over pairs, by FFT where the lattice is small."""
    if sample.rows == 1:
        lattice = sample.lattice(0, float(sample.step(0, h[0], _PILOT_FINENESS)))
        step, positions, masses = lattice.step, lattice.indices, lattice.masses[None]
    else:  # resamples share one lattice
        step, masses = h.min() / _PILOT_FINENESS, sample.mass_array()
        positions = in_steps(sample.values[0], sample.spread.centre[0], step)
    # A gap that the kernel cannot cross is shortened, so that outliers cost nothing.
    gaps = np.minimum(np.diff(positions, prepend=positions[0]), np.ceil(kernel.reach * h.max() / step))
    if gaps.sum() > _MOST_NODES:
        atoms = sample.atoms(h, fineness=_PILOT_FINENESS)
        return np.vecdot(atoms.smooth(kernel, atoms.own_points, h), atoms.mass_array())
    binned = _binned(np.cumsum(gaps), masses)
    pairs = pairs_by_lag(binned, min(int(kernel.reach * h.max() / step) + 1, binned.shape[1]))
    return np.vecdot(pairs, kernel.function(np.arange(pairs.shape[1]) * (step / h[:, None]))) / h


def _binned(positions: Array, masses: Array) -> Array:
    """Each row of masses, binned linearly at whole positions."""
    from scipy import sparse

    cells, nodes = positions.astype(np.intp), int(positions[-1]) + 2
    if len(masses) == 1:  # binned already
        return np.asarray(np.bincount(cells, masses[0]), dtype=np.float64)[None]
    shares = np.concatenate([cells + 1 - positions, positions - cells])
    places = np.concatenate([cells, cells + 1]), np.tile(np.arange(len(cells)), 2)
    return (sparse.csr_array((shares, places), shape=(nodes, len(cells))) @ masses.T).T
