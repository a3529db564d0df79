"""The default spectral interval: coverage and score beside baselines, long memory, tones, bands, speed."""

from functools import partial
from itertools import product

import numpy as np
from scipy import signal, stats

import numeric as nm
from benchmarks.cells import (
    OURS,
    Cells,
    Target,
    bands_line,
    from_comparisons,
    judged,
    print_lines,
    ranked,
)
from benchmarks.harness import best_time, each_faster, print_table, report, run, verdict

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
    "Parzen": parzen,
    **{f"Welch, {segment}": partial(welch, segment=segment) for segment in SEGMENTS},
}
PAPERS = {
    "undersmoothed": partial(ours, bias="undersmooth", method="stabilized"),
    "bias-corrected": partial(ours, bias="flat-top", method="stabilized"),
}


def on_models(rivals, models, runs):
    designs = {name: (model, model.spectrum(FREQUENCIES)) for name, model in models.items()}
    comparison = nm.compare_coverage({OURS: ours, **rivals}, designs, n=SIZES, replications=runs, rng=0)
    found = from_comparisons(comparison, relative=True)
    scores = {
        key: stats.gmean(each.scores.reshape(-1, FREQUENCIES.size), axis=1) for key, each in found.items()
    }
    ratios = scores[OURS] / np.min([scores[key] for key in BASELINES], axis=0)
    rows = [[*cell, f"{ratio:.2f}"] for cell, ratio in zip(product(models, SIZES), ratios, strict=True)]
    print_table(["Model", "n", "Our score over its best baseline's"], rows)
    return found


def on_slopes(spectra, sizes, runs):
    names, results = [], []
    for seed, (name, n) in enumerate(product(spectra, sizes)):
        at = {"24/n": 24 / n, "80/n": 80 / n, "1/16": 1 / 16, "1/4": 1 / 4}
        frequencies = np.array(list(at.values()))
        result = nm.spectral_interval(shaped(spectra[name], n, runs, seed), frequencies, axis=1)
        results.append(judged(*np.array(tuple(result)) / (2 * spectra[name](frequencies)), 1))
        names += [f"{name}, n = {n:,}, at {frequency}" for frequency in at]
    return {OURS: Cells(names, runs, np.hstack(results)[None])}


def tone_rates(runs):
    """Print how often tones are reported where there are none, and where there is a weak one."""
    white = nm.ARMA().rvs((runs, 400), random_state=0)
    series = {"white noise": white, "a random walk": white.cumsum(axis=1)}
    series["1/f"] = shaped(LONG_MEMORY["1/f"], 400, runs)
    for radius in (0.95, 0.98, 0.99):
        model = nm.ARMA(ar=[2 * radius * np.cos(0.6), -(radius**2)])
        series[f"AR(2), roots of modulus {radius}"] = model.rvs((runs, 400), random_state=0)
    for amplitude in (0.5, 0.7):
        series[f"white noise and {amplitude} sin(t)"] = white + amplitude * np.sin(np.arange(400))
    found = {name: nm.spectral_interval(each, 0.25, axis=1).tones for name, each in series.items()}
    rates = [[name, f"{np.mean([bool(each) for each in tones]):.3f}"] for name, tones in found.items()]
    print_table(["Series, n = 400", "Share with a tone reported"], rates)


def two_tones():
    time = np.arange(2000) / 200
    series = 3 * np.sin(2 * np.pi * 47.3 * time) + 0.3 * np.sin(2 * np.pi * 20 * time)
    series += np.random.default_rng(0).normal(0, 0.1, time.size)
    result = nm.spectral_interval(series, fs=200)
    peak = result.frequency[result.estimate.argmax()]
    area = np.trapezoid(result.estimate, result.frequency) / series.var()
    met = abs(peak - 47.3) < 0.05 and abs(area - 1) <= 0.1
    found = f"Two tones: the highest peak is at {peak:.3f} Hz, and the area is {area:.3f} of the variance"
    print(f"{found} ({verdict('47.3 Hz, 0.9 to 1.1', met)}).\n")


def bands(runs):
    grid = np.linspace(0, 0.5, 257)

    def band(series, axis):
        return nm.spectral_interval(series, grid, simultaneous=True, axis=axis)

    designs = {name: (model, model.spectrum(grid)) for name, model in MODELS.items()}
    studies = nm.compare_coverage({OURS: band}, designs, n=500, replications=runs, rng=0).studies
    return bands_line({name: study.simultaneous for (_, name, _), study in studies.items()}, runs)


def coverage():
    main = on_models(BASELINES | PAPERS, MODELS, 2_000)
    best = min(BASELINES, key=lambda name: main[name].score())
    lines = [
        *ranked("Main", main, {OURS: Target(0.015, 0.9), best: Target(score=1)}),
        *ranked("Harder models", on_models(BASELINES, OTHER_MODELS, 500)),
        *ranked(
            "Long memory", on_slopes(LONG_MEMORY, (2048, 16384), 1_000), {OURS: Target(0.015, 0.9, 0.67)}
        ),
        *ranked("Other slopes", on_slopes(OTHER_SLOPES, (4096,), 300)),
        bands(2_500),
    ]
    tone_rates(1_000)
    two_tones()
    print_lines(lines)


def speed():
    def timed(series):
        return [best_time(partial(work, series)) for work in (nm.spectral_interval, signal.periodogram)]

    series = {name: model.rvs(10**6, random_state=0) for name, model in MODELS.items()}
    series["a sinusoid in noise"] = series["white noise"] + np.sin(np.arange(10**6))
    series["1/f"] = shaped(LONG_MEMORY["1/f"], 10**6, 1)[0]
    times = {name: timed(each) for name, each in series.items()}
    report(
        [each_faster("spectral intervals, $10^6$ points, six series", times, "`periodogram`", times=1 / 3)]
    )


if __name__ == "__main__":
    run(coverage, speed)
