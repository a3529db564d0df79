"""Hengartner and Matzner-Løber's two-stage estimator, of which Jones, Linton and Nielsen's is a case."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from numeric._generated import kernels as constants
from numeric._generated import small_bias as generated
from numeric._generated.density_variances import leading_variance
from numeric.density.bandwidths.plug_in import plug_in_bandwidth
from numeric.density.estimators.base import DensityFit
from numeric.density.estimators.piloted import PilotedEstimator
from numeric.density.kernels import KernelName, NumericKernel, named_kernel
from numeric.density.sample import SortedSample, per_point
from numeric.inputs import Array, positive
from numeric.limits import MAX_PILOT_RATIO, MIN_PILOT_RATIO
from numeric.quadrature import gauss_legendre

RULE_OF_THUMB_RATIO = 1.5  # Hengartner and Matzner-Løber, section 3
_NODES = 48  # of Gauss-Legendre quadrature, between corners of an integrand
_TABULATED = 2049  # values of the two kernels' convolution


class TwoStage(PilotedEstimator):
    r"""The two-stage density estimator, to pass to `density_interval` as `estimator`.

    Only the constructor is public: the attributes and methods are for `density_interval`, and may change.

    Parameters
    ----------
    pilot_ratio : float, default 1.5
        The pilot's bandwidth over h.
    kernel : str, default "gaussian"
        That of both stages, named as in `density_interval`.
    kernel_order : int, default 2
        The order of K. The pilot's stays 2.

    See Also
    --------
    ParametricStart : The same correction, of a parametric density.

    Notes
    -----
    With g for the pilot, a plain kernel estimate, this is equation (4) of Hengartner and Matzner-Løber
    (2009), who raise the order in their section 2.1:

    .. math:: \hat f(x) = \frac{1}{nh} \sum_{i=1}^n K\left(\frac{x - X_i}{h}\right) \frac{g(x)}{g(X_i)}.

    Its own bandwidth is their rule of thumb: the plug-in bandwidth of the plain estimate with the kernel K.

    `variance="asymptotic"` allows for the pilot's noise, which at a ratio of 1.5 adds 21% with the Gaussian
    kernel. `variance="fixed-pilot"` is :math:`f \int K^2/(nh)`, their Corollary 1.4, which holds as the ratio
    grows.

    Examples
    --------
    >>> import numeric as nm
    >>> data = np.random.default_rng(0).normal(size=500)
    >>> print(nm.density_interval(data, 0.0, estimator=nm.TwoStage(pilot_ratio=3)).estimate.round(3))
    0.374
    """

    name = "two-stage"
    variances = (*PilotedEstimator.variances, "fixed-pilot")
    default_bandwidth = "rule-of-thumb"

    def __init__(
        self,
        *,
        pilot_ratio: float = RULE_OF_THUMB_RATIO,
        kernel: KernelName = "gaussian",
        kernel_order: int = 2,
    ) -> None:
        self.pilot_ratio = positive(pilot_ratio, "pilot_ratio")
        if not MIN_PILOT_RATIO <= self.pilot_ratio <= MAX_PILOT_RATIO:
            raise ValueError(
                f"pilot_ratio is {self.pilot_ratio:g}; it must be from {MIN_PILOT_RATIO:g} to the limit of "
                f"{MAX_PILOT_RATIO:g}"
            )
        self.second_kernel, self.pilot_kernel = named_kernel(kernel, kernel_order), named_kernel(kernel)
        self.kernel_name, self.kernel_order = kernel, kernel_order
        self.kernel = equivalent_kernel(kernel, kernel_order, self.pilot_ratio)
        self.normal_scale = _normal_scale(self.kernel, kernel_order)

    def __repr__(self) -> str:
        options = f"kernel={self.kernel_name!r}, kernel_order={self.kernel_order}"
        return f"TwoStage(pilot_ratio={self.pilot_ratio:g}, {options})"

    def rule_of_thumb(self, sample: SortedSample) -> Array:
        return plug_in_bandwidth(sample, self.second_kernel)

    def estimate(self, atoms: SortedSample, source: SortedSample, x: Array, h: Array, pilot: Array) -> Array:
        flattened = atoms.with_masses(atoms.mass_array() / self.pilot_at_values(atoms, source, h))
        return pilot * flattened.smooth(self.second_kernel, x, h)

    def fit(self, sample: SortedSample, x: Array, h: Array) -> DensityFit:
        fit, n = super().fit(sample, x, h), sample.size[:, None]

        def fixed_pilot() -> Array:
            return leading_variance(fit.estimate, n, per_point(h), self.second_kernel.roughness)

        return replace(fit, variances={"fixed-pilot": fixed_pilot})


class JonesLintonNielsen(TwoStage):
    """The two-stage estimator with one bandwidth for both stages, chosen by the normal scale rule."""

    name = "jones-linton-nielsen"
    default_bandwidth = "normal-scale"

    def __init__(self, kernel: KernelName = "gaussian", kernel_order: int = 2) -> None:
        super().__init__(pilot_ratio=1, kernel=kernel, kernel_order=kernel_order)


@lru_cache(maxsize=64)
def equivalent_kernel(name: str, order: int, ratio: float) -> NumericKernel:
    """The kernel whose estimate the two-stage one follows, to first order."""
    from scipy.interpolate import CubicSpline

    kernel, pilot = named_kernel(name, order), named_kernel(name)
    end, reach = kernel.reach, kernel.reach * (1 + ratio)
    # A kernel has corners only at its middle and its ends.
    u, corners = np.linspace(0, reach, _TABULATED)[:, None], np.array([-end, 0, end])
    t, dt = gauss_legendre(np.clip(np.hstack([u + ratio * corners, 0 * u + corners]), -end, end), _NODES)
    products = kernel.function(t) * pilot.function((u - t) / ratio) / ratio
    convolution = CubicSpline(u[:, 0], np.vecdot(products, dt))
    function = partial(_combined, kernel, pilot, ratio, convolution)

    t, dt = gauss_legendre(end * np.array([0, 1, ratio, abs(1 - ratio), 1 + ratio]), _NODES)
    integrals = tuple(2 * float(function(t) ** i @ dt) for i in range(1, 5))
    moment = float(generated.two_stage_moment(order, kernel.moment, pilot.moment, ratio))
    return NumericKernel(
        function, reach, order + pilot.order, moment, integrals, continuous=kernel.continuous
    )


def _combined(
    kernel: NumericKernel, pilot: NumericKernel, ratio: float, convolution: Callable[[Array], Array], u: Array
) -> Array:
    convolved = convolution(np.minimum(abs(u), kernel.reach * (1 + ratio)))
    return generated.two_stage_equivalent_kernel(
        kernel.function(u), pilot.function(u / ratio) / ratio, convolved
    )


def _normal_scale(equivalent: NumericKernel, kernel_order: int) -> float:
    if kernel_order == 2:
        return float(generated.two_stage_normal_scale(equivalent.roughness, equivalent.moment))
    # At higher orders the leading bias vanishes for normal data, so that of the equivalent kernel is used.
    order, functional = equivalent.order, abs(constants.NORMAL_FUNCTIONALS[2 * equivalent.order])
    return float(constants.amise_bandwidth(1, order, equivalent.roughness, equivalent.moment, functional))
