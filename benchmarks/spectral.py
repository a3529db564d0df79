"""The default spectral interval: its coverage and score beside two baselines, its band, and its speed."""

from functools import partial

import numpy as np
from scipy import signal, stats

import numeric as nm
from benchmarks.harness import Row, best_time, faster, print_table, report

FREQUENCIES = np.array([0, 1 / 6, 1 / 3, 1 / 2])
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


def default(series, axis):
    return nm.spectral_interval(series, FREQUENCIES, axis=axis)


def parzen(series, axis):
    lag = 7 * series.shape[axis] ** 0.2
    return nm.spectral_interval(
        series, FREQUENCIES, max_lag=lag, method="stabilized", variance="asymptotic", axis=axis
    )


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


PROCEDURES = {
    "default": default,
    "Parzen, VS, lag 7 n^(1/5)": parzen,
    **{f"Welch, segments of {segment}": partial(welch, segment=segment) for segment in SEGMENTS},
}


def measured(procedures, models, sizes, replications):
    """For each procedure, its coverages and its scores over the truth, with a row for each model and size."""
    designs = {name: (model, model.spectrum(FREQUENCIES)) for name, model in models.items()}
    studies = nm.compare_coverage(procedures, designs, n=sizes, replications=replications, rng=0).studies
    cells = [(name, n) for name in models for n in sizes]
    coverages, scores = {}, {}
    for key in procedures:
        coverages[key] = np.array([studies[key, name, n].coverage for name, n in cells])
        scores[key] = np.array([studies[key, name, n].score / designs[name][1] for name, n in cells])
    ratios = stats.gmean(scores["default"] / scores["Parzen, VS, lag 7 n^(1/5)"], axis=1)
    print_table(
        ["Model", "n", "0", "pi/3", "2 pi/3", "pi", "Score over Parzen's"],
        [
            [*cell, *(f"{value:.3f}" for value in row), f"{ratio:.2g}"]
            for cell, row, ratio in zip(cells, coverages["default"], ratios, strict=True)
        ],
    )
    return coverages, scores


def coverage_targets():
    coverages, scores = measured(PROCEDURES, MODELS, [400, 2000], 4000)
    error = {name: np.abs(values - 0.95).mean() for name, values in coverages.items()}
    score = {name: stats.gmean(values, axis=None) for name, values in scores.items()}
    print_table(
        ["Interval", "Mean abs(coverage - 0.95)", "Worst cell", "Score/f, geometric mean", "Arithmetic mean"],
        [
            [
                name,
                f"{error[name]:.4f}",
                *(f"{v:.3f}" for v in (values.min(), score[name], scores[name].mean())),
            ]
            for name, values in coverages.items()
        ],
    )
    worst, ours = coverages["default"].min(), score.pop("default")
    peer = min(score, key=score.get)
    return [
        Row(
            "mean coverage error",
            f"{error['default']:.4f}",
            "",
            "",
            "at most 0.015",
            error["default"] <= 0.015,
        ),
        Row("worst cell", f"{worst:.3f}", "", "", "at least 0.90", worst >= 0.9),
        Row(
            "interval score",
            f"{ours:.3f}",
            f"{peer}: {score[peer]:.3f}",
            f"{ours / score[peer]:.2f} of the best baseline's",
            "below 1",
            ours < score[peer],
        ),
    ]


def band_target(name, model):
    grid = np.linspace(0, 0.5, 257)

    def band(series, axis):
        return nm.spectral_interval(series, grid, simultaneous=True, axis=axis)

    held = nm.coverage(band, model, model.spectrum(grid), n=500, replications=1500, rng=0).simultaneous
    return Row(f"band, {name}, n = 500", f"{held:.3f}", "", "", "0.93 to 0.97", 0.93 <= held <= 0.97)


def speed_target(name, series):
    ours, peer = (best_time(partial(work, series)) for work in (nm.spectral_interval, signal.periodogram))
    return faster(f"10^6 points, {name}", ours, peer, "periodogram", times=1 / 3)


def main():
    rows = coverage_targets()
    measured(dict(list(PROCEDURES.items())[:2]), OTHER_MODELS, [400, 2000], 500)
    rows += [band_target(name, model) for name, model in MODELS.items()]
    long = {name: model.rvs(10**6, random_state=0) for name, model in MODELS.items()}
    long["a sinusoid in noise"] = long["white noise"] + np.sin(np.arange(10**6))
    report(rows + [speed_target(name, series) for name, series in long.items()])


if __name__ == "__main__":
    main()
