"""The default spectral interval: its coverage and score beside two baselines, its band, and its speed."""

from functools import partial

import numpy as np
from scipy import signal, stats

import numeric as nm
from benchmarks.harness import Row, best_time, faster, print_table, report

FREQUENCIES = np.array([0, 1 / 6, 1 / 3, 1 / 2])
SIZES = [400, 2000]
SEGMENTS = (32, 64, 128, 256)
MODELS = {
    "white noise": nm.ARMA(),
    "MA(3)": nm.ARMA(ma=[0.9, -0.5, -0.3]),
    "AR(1)": nm.ARMA(ar=[0.7]),
    "ARMA(1, 1)": nm.ARMA(ar=[0.7], ma=[0.7]),
}
OTHER_MODELS = {
    "sharp AR(2) peak": nm.ARMA(ar=[0.95, -0.9025]),
    "AR(4), 65 dB of range": nm.ARMA(ar=[2.7607, -3.8106, 2.6535, -0.9238]),
    "AR(1), 0.97": nm.ARMA(ar=[0.97]),
    "MA(1), -0.8": nm.ARMA(ma=[-0.8]),
    "MA(1), 0.95": nm.ARMA(ma=[0.95]),
    "ARMA(1, 1), nearly cancelling": nm.ARMA(ar=[0.9], ma=[-0.7]),
    "seasonal AR, lag 12": nm.ARMA(ar=[0] * 11 + [0.5]),
    "seasonal MA, lag 12": nm.ARMA(ma=[0] * 11 + [-0.5]),
    "AR(1), exponential noise": nm.ARMA(ar=[0.5], innovations=stats.expon()),
    "AR(1), t(5) noise": nm.ARMA(ar=[-0.6], innovations=stats.t(5)),
}


def ours(series, axis, **options):
    return nm.spectral_interval(series, FREQUENCIES, axis=axis, **options)


def parzen(series, axis):
    lag = 7 * series.shape[axis] ** 0.2
    return ours(series, axis, max_lag=lag, method="stabilized", variance="asymptotic")


def welch(series, axis, *, segment):
    """Hann's taper at half overlap, with Welch's degrees of freedom. Only the overall mean is removed."""
    centred = series - series.mean(axis, keepdims=True)
    estimate = signal.welch(centred, nperseg=segment, nfft=3 * segment, detrend=False, axis=axis)[1]
    count, taper = 2 * series.shape[axis] // segment - 1, signal.get_window("hann", segment)
    overlap = (taper[: segment // 2] @ taper[segment // 2 :] / (taper @ taper)) ** 2
    halved = np.array([2, 1, 1, 2])  # scipy halves the ends, which also have half the degrees of freedom
    degrees = 2 * count / (1 + 2 * (1 - 1 / count) * overlap) / halved
    scaled = degrees * halved * estimate[..., :: segment // 2]
    return scaled / stats.chi2.ppf(0.975, degrees), scaled / stats.chi2.ppf(0.025, degrees)


BASELINES = {
    "Parzen, VS, lag 7 n^(1/5)": parzen,
    **{f"Welch, segments of {segment}": partial(welch, segment=segment) for segment in SEGMENTS},
}
PAPERS = {
    "undersmoothed VS": partial(ours, bias="undersmooth", method="stabilized"),
    "bias-corrected VS": partial(ours, bias="flat-top", method="stabilized"),
}


def measured(rivals, models, replications):
    """Print the default's cells, and return each interval's mean coverage error, worst cell and score."""
    procedures = {"default": ours, **rivals}
    designs = {name: (model, model.spectrum(FREQUENCIES)) for name, model in models.items()}
    studies = nm.compare_coverage(procedures, designs, n=SIZES, replications=replications, rng=0).studies
    cells = [(name, n) for name in models for n in SIZES]
    coverages, scores, summary = {}, {}, {}
    for key in procedures:
        coverages[key] = np.array([studies[key, name, n].coverage for name, n in cells])
        scores[key] = stats.gmean(
            [studies[key, name, n].score / designs[name][1] for name, n in cells], axis=1
        )
        summary[key] = np.abs(coverages[key] - 0.95).mean(), coverages[key].min(), stats.gmean(scores[key])
    ratios = scores["default"] / np.min([scores[key] for key in BASELINES], axis=0)
    print_table(
        ["Model", "n", "0", "pi/3", "2 pi/3", "pi", "Score over this row's best baseline"],
        [
            [*cell, *(f"{value:.3f}" for value in row), f"{ratio:.2f}"]
            for cell, row, ratio in zip(cells, coverages["default"], ratios, strict=True)
        ],
    )
    print_table(
        ["Interval", "Mean abs(coverage - 0.95)", "Worst cell", "Score/f, geometric mean"],
        [
            [key, f"{error:.4f}", f"{worst:.3f}", f"{score:.3f}"]
            for key, (error, worst, score) in summary.items()
        ],
    )
    return summary


def coverage_targets():
    summary = measured(BASELINES | PAPERS, MODELS, 2000)
    error, worst, score = summary["default"]
    best, peer = min((summary[key][2], key) for key in BASELINES)
    result = f"{score / best:.2f} of the best baseline's"
    return [
        Row("mean coverage error", f"{error:.4f}", "", "", "at most 0.015", error <= 0.015),
        Row("worst cell", f"{worst:.3f}", "", "", "at least 0.90", worst >= 0.9),
        Row("interval score", f"{score:.3f}", f"{peer}: {best:.3f}", result, "below 1", score < best),
    ]


def band_target(name, model):
    grid = np.linspace(0, 0.5, 257)

    def band(series, axis):
        return nm.spectral_interval(series, grid, simultaneous=True, axis=axis)

    held = nm.coverage(band, model, model.spectrum(grid), n=500, replications=2500, rng=0).simultaneous
    return Row(f"band, {name}, n = 500", f"{held:.3f}", "", "", "0.93 to 0.97", 0.93 <= held <= 0.97)


def speed_target(name, series):
    mine, peer = (best_time(partial(work, series)) for work in (nm.spectral_interval, signal.periodogram))
    return faster(f"10^6 points, {name}", mine, peer, "periodogram", times=1 / 3)


def main():
    rows = coverage_targets()
    measured(BASELINES, OTHER_MODELS, 500)
    rows += [band_target(name, model) for name, model in MODELS.items()]
    long = {name: model.rvs(10**6, random_state=0) for name, model in MODELS.items()}
    long["a sinusoid in noise"] = long["white noise"] + np.sin(np.arange(10**6))
    report(rows + [speed_target(name, series) for name, series in long.items()])


if __name__ == "__main__":
    main()
