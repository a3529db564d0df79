"""The direct plug-in bandwidth, in two stages (Wand and Jones, Kernel Smoothing, section 3.6)."""

import numpy as np

from numeric._generated import kernels as generated
from numeric.density.estimators.base import Estimator
from numeric.density.kernels import Kernel, gaussian_derivative
from numeric.density.sample import Sample
from numeric.density.ties import without_spikes
from numeric.inputs import Array

_STAGES = 2
_PILOT_FINENESS = 8  # bins to a bandwidth


def plug_in(sample: Sample, estimator: Estimator, x: Array) -> Array:
    """The bandwidth that minimises the asymptotic integrated squared error, with its functional estimated."""
    return plug_in_bandwidth(sample, estimator.kernel)


def plug_in_bandwidth(sample: Sample, kernel: Kernel) -> Array:
    """The same for a kernel."""
    return np.array([_one_row(without_spikes(sample.row(row)), kernel) for row in range(sample.rows)])


def _one_row(sample: Sample, kernel: Kernel) -> float:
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
        atoms = sample.atoms(pilot, fineness=_PILOT_FINENESS)
        psi = (
            np.vecdot(atoms.smooth_at_values(derivative, pilot), atoms.mass_array())
            * scale
            * (scale / pilot) ** r
        )
    return (
        generated.amise_bandwidth(n, kernel.order, kernel.roughness, kernel.moment, np.abs(psi)) * scale
    ).item()
