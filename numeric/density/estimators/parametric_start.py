"""Hjort and Glad's estimator, which corrects a parametric density by a kernel estimate of the ratio."""

from collections.abc import Iterator

import numpy as np

from numeric._generated.density_variances import weighted_variance
from numeric.density.bandwidths.plug_in import plug_in_bandwidth
from numeric.density.estimators.base import DensityFit
from numeric.density.estimators.kernel import KernelEstimator
from numeric.density.estimators.starts import FLOOR, Start, checked_start
from numeric.density.kernels import KernelName, gaussian_derivative, named_kernel
from numeric.density.sample import SortedSample, per_point
from numeric.inputs import Array

_FINENESS = 8  # bins to a bandwidth, for the bandwidth rule
_MOST_CHANGE = 2.0  # the factor by which the start may move the plug-in bandwidth
_INFLATION = 10.0  # times the plain estimate, past which the start gets a note


class ParametricStart(KernelEstimator):
    r"""A parametric density with a kernel correction, to pass to `density_interval` as `estimator`.

    Only the constructor is public: the attributes and methods are for `density_interval`, and may change.

    Parameters
    ----------
    start : distribution, family or str, default "norm"
        Any continuous scipy distribution, used as it is; or a family such as `scipy.stats.gamma`, or its
        name, fitted by maximum likelihood.
    kernel : str, default "gaussian"
        Named as in `density_interval`.
    kernel_order : int, default 2
        The kernel's order.

    See Also
    --------
    TwoStage : The same correction, of a kernel estimate.

    Notes
    -----
    For the start :math:`f_0`, Hjort and Glad's estimate is

    .. math:: \hat f(x) = \frac{1}{nh} \sum_{i=1}^n K\left(\frac{x - X_i}{h}\right) \frac{f_0(x)}{f_0(X_i)}.

    With the Gaussian kernel its bias is :math:`h^2 f_0 (f/f_0)^{\prime\prime}/2`, so none where the start is
    right, and its leading variance is the plain estimate's (Hengartner and Matzner-Løber 2009, Lemma 1.2).
    Its own bandwidth is the plug-in one, widened by as much as the start removes of the estimated bias.

    Examples
    --------
    >>> import numeric as nm
    >>> from scipy import stats
    >>> data = np.random.default_rng(0).exponential(size=500)
    >>> start = nm.ParametricStart(stats.expon(scale=data.mean()))
    >>> print(nm.density_interval(data, 1.0, estimator=start, bounds=(0, None)).estimate.round(3))
    0.405
    """

    name = "parametric-start"
    linear = False  # its kernel differs from point to point, which the Edgeworth corrections do not allow for
    default_variance = "asymptotic"  # the noise of a fitted start offsets the second term
    default_bandwidth = "rule-of-thumb"

    def __init__(
        self, start: object = "norm", *, kernel: KernelName = "gaussian", kernel_order: int = 2
    ) -> None:
        super().__init__(kernel, kernel_order)
        self.variances, self._start = KernelEstimator.variances, checked_start(start)

    def __repr__(self) -> str:
        start = getattr(self._start, "name", self._start)
        return f"ParametricStart({start!r}, kernel={self.kernel_name!r}, kernel_order={self.kernel_order})"

    def fit(self, sample: SortedSample, x: Array, h: Array) -> DensityFit:
        start, at_values = Start.of(self._start, sample)
        at_x, masses, n = start(x), sample.mass_array(), sample.size[:, None]
        ratio = super().fit(sample.with_masses(masses / at_values), x, h)
        estimate = at_x * ratio.estimate

        def empirical() -> Array:
            squares = sample.with_masses(masses / at_values**2).smooth(ratio.kernel.power(2), x, h)
            return weighted_variance(per_point(h), n, estimate, estimate / n, at_x**2 * squares / n)

        notes = () if sample.spread.parent else tuple(self._notes(sample, x, h, estimate, at_values))
        return DensityFit(estimate, ratio.kernel, {"empirical": empirical}, notes=notes)

    def rule_of_thumb(self, sample: SortedSample) -> Array:
        start, at_values = Start.of(self._start, sample)
        gaussian, order, plain = named_kernel(), self.kernel.order, plug_in_bandwidth(sample, self.kernel)
        pilot = (
            plain if self.kernel_name == "gaussian" else plug_in_bandwidth(sample, named_kernel(order=order))
        )
        atoms = sample.atoms(pilot, fineness=_FINENESS)
        ratio = sample.with_masses(sample.mass_array() / at_values)
        # The integral of a squared bias is the mean of its square over the density.
        density = atoms.smooth(gaussian, atoms.own_points, pilot) * pilot[:, None]
        weights = atoms.mass_array() / np.maximum(density, FLOOR)
        without, with_start = (
            np.vecdot(weights, (factor * each.smooth(gaussian_derivative(order), atoms.values, pilot)) ** 2)
            for each, factor in ((atoms, pilot[:, None]), (ratio, pilot[:, None] * start(atoms.values)))
        )
        change = (without / with_start) ** (1 / (2 * order + 1))
        return plain * np.clip(change, 1 / _MOST_CHANGE, _MOST_CHANGE)

    def _notes(
        self, sample: SortedSample, x: Array, h: Array, estimate: Array, at_values: Array
    ) -> Iterator[str]:
        one_value = self.kernel.function(0.0) / (sample.size[:, None] * per_point(h))
        plain = sample.smooth(named_kernel(self.kernel_name), x, h) + one_value
        if (at_values < 2 * FLOOR).any() or (estimate > _INFLATION * plain).any():
            yield (
                "Some values are all but impossible under the start, which distorts the estimate near them; "
                "take a start with heavier tails."
            )
