"""The default spectral interval: coverage and score beside baselines, long memory, tones, bands, speed."""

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


def unit_ar(f, coefficient):
    return (1 - coefficient**2) / np.abs(1 - coefficient * np.exp(-2j * np.pi * f)) ** 2


# Two-sided spectra.
LONG_MEMORY = {
    "1/f": lambda f: 1 / f,
    "f^(-5/3)": lambda f: f ** (-5 / 3),
    "white noise and three AR(1)s": lambda f: 1 + sum(unit_ar(f, r) for r in (0.9, 0.99, 0.999)),
}
OTHER_SLOPES = {
    "f^(-1/2)": lambda f: f**-0.5,
    "f^-2": lambda f: f**-2,
    "f^-3": lambda f: f**-3,
    "1/f and white noise": lambda f: 1 + 0.02 / f,
    "a knee": lambda f: (1 + (f / 0.005) ** 2) ** (-5 / 6),
    "1/f and a resonance": lambda f: 1 / f + 200 / (1 + ((f - 1 / 16) / 0.005) ** 2),
    "blue noise, f": lambda f: f,
}


def shaped(spectrum, n, replications, seed=0):
    """Normal series with this spectrum: a quarter of periodic ones, so that their ends do not meet."""
    rng, root = np.random.default_rng(seed), np.sqrt(spectrum(np.fft.rfftfreq(4 * n).clip(1 / (4 * n))))
    draws = (np.fft.irfft(root * np.fft.rfft(rng.standard_normal(4 * n))) for _ in range(replications))
    return np.array([draw[:n].copy() for draw in draws])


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


def on_slopes(spectra, replications):
    """Print the cells for each spectrum and n, and return the mean coverage error, worst cell and score."""
    cells, coverages, scores = [(name, n) for name in spectra for n in replications], [], []
    for seed, (name, n) in enumerate(cells):
        at = np.array([24 / n, 80 / n, 1 / 16, 1 / 4])
        result = nm.spectral_interval(shaped(spectra[name], n, replications[n], seed), at, axis=1)
        low, high = np.array(tuple(result)) / (2 * spectra[name](at))
        missed = np.maximum(low - 1, 0) + np.maximum(1 - high, 0)
        coverages.append(np.mean(missed == 0, axis=0))
        scores.append(stats.gmean(np.mean(high - low + 2 / 0.05 * missed, axis=0)))
    print_table(
        ["Spectrum", "n", "24/n", "80/n", "1/16", "1/4", "Score/f"],
        [
            [*cell, *(f"{value:.3f}" for value in (*row, score))]
            for cell, row, score in zip(cells, coverages, scores, strict=True)
        ],
    )
    return np.abs(np.array(coverages) - 0.95).mean(), np.min(coverages), stats.gmean(scores)


def long_memory_targets(replications):
    error, worst, score = on_slopes(LONG_MEMORY, replications)
    return [
        Row("long memory: mean coverage error", f"{error:.4f}", "", "", "at most 0.015", error <= 0.015),
        Row("long memory: worst cell", f"{worst:.3f}", "", "", "at least 0.90", worst >= 0.9),
        Row("long memory: score/f", f"{score:.3f}", "", "", "at most 0.67", score <= 0.67),
    ]


def tone_rates(replications):
    """Print how often tones are reported where there are none, and where there is a weak one."""
    white = nm.ARMA().rvs((replications, 400), random_state=0)
    series = {"white noise": white, "a random walk": white.cumsum(axis=1)}
    series["1/f"] = shaped(LONG_MEMORY["1/f"], 400, replications)
    for radius in (0.95, 0.98, 0.99):
        model = nm.ARMA(ar=[2 * radius * np.cos(0.6), -(radius**2)])
        series[f"AR(2), roots of modulus {radius}"] = model.rvs((replications, 400), random_state=0)
    for amplitude in (0.5, 0.7):
        series[f"white noise and {amplitude} sin(t)"] = white + amplitude * np.sin(np.arange(400))
    found = {name: nm.spectral_interval(each, 0.25, axis=1).tones for name, each in series.items()}
    rates = [[name, f"{np.mean([bool(each) for each in tones]):.3f}"] for name, tones in found.items()]
    print_table(["Series, n = 400", "Share with a tone reported"], rates)


def tone_targets():
    time = np.arange(2000) / 200
    series = 3 * np.sin(2 * np.pi * 47.3 * time) + 0.3 * np.sin(2 * np.pi * 20 * time)
    series += np.random.default_rng(0).normal(0, 0.1, time.size)
    result = nm.spectral_interval(series, fs=200)
    peak = result.frequency[result.estimate.argmax()]
    area = np.trapezoid(result.estimate, result.frequency) / series.var()
    return [
        Row("two tones: the highest peak", f"{peak:.3f} Hz", "", "", "47.3 Hz", abs(peak - 47.3) < 0.05),
        Row("two tones: area over variance", f"{area:.3f}", "", "", "0.9 to 1.1", abs(area - 1) <= 0.1),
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
    rows += long_memory_targets({2048: 1000, 16384: 1000})
    on_slopes(OTHER_SLOPES, {4096: 300})
    tone_rates(1000)
    rows += tone_targets()
    rows += [band_target(name, model) for name, model in MODELS.items()]
    long = {name: model.rvs(10**6, random_state=0) for name, model in MODELS.items()}
    long["a sinusoid in noise"] = long["white noise"] + np.sin(np.arange(10**6))
    long["1/f"] = shaped(LONG_MEMORY["1/f"], 10**6, 1)[0]
    report(rows + [speed_target(name, series) for name, series in long.items()])


if __name__ == "__main__":
    main()
