"""Release 0.1.0 wrote the files in data/, and was killed part-way. format-1-results.json has its results."""

import json
import shlex
import shutil
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from typer.testing import CliRunner

import numeric as nm
from numeric.cli.app import build_app
from numeric.study.checkpoints import replay
from numeric.study.experiment import Experiment

DATA = Path(__file__).parent / "data"
RESULTS = json.loads((DATA / "format-1-results.json").read_bytes())
SPECTRAL = {"window": "parzen", "max_lag": 8, "method": "wald", "variance": "asymptotic", "bias": "ignore"}
GAMMA = partial(nm.parameter_interval, family="gamma", shape=2, method="score")


def command(name, path, *more):
    words = [*shlex.split(RESULTS[name]["command"]), "--checkpoint", str(path), "--format", "json", *more]
    return json.loads(CliRunner().invoke(build_app(), ["coverage", *words], catch_exceptions=False).stdout)


def atoms(far):
    return stats.rv_discrete(values=([-far, -1, 0, 1, far], [0.005, 0.33, 0.33, 0.33, 0.005]))()


def one_sd(sample):
    return sample.mean() - sample.std(), sample.mean() + sample.std()


CALLS = {
    "partial": partial(
        nm.coverage, procedure=GAMMA, population=stats.gamma(2), truth=1, n=15, replications=3000
    ),
    "lambda": partial(nm.coverage, procedure=one_sd, population=atoms(2), truth=0, n=5, replications=2000),
    "frequencies": partial(
        nm.coverage,
        procedure=partial(nm.spectral_interval, frequencies=[0.1, 0.3], **SPECTRAL),
        population=nm.ARMA(ar=[0.5]),
        truth=RESULTS["frequencies"]["truth"],
        n=64,
        replications=300,
    ),
    "comparison": partial(
        nm.compare_coverage,
        procedures={"range": lambda s: (s.min(), s.max()), "deciles": partial(np.quantile, q=[0.1, 0.9])},
        designs={
            "normal": (stats.Normal(mu=0, sigma=1), 0),
            "sampler": (lambda n, rng: rng.standard_t(5, n), 0),
        },
        n=4,
        replications=800,
    ),
}


def resume(name, path):
    return CALLS[name](checkpoint=path).columns() if name in CALLS else command(name, path)


def copied(name, folder):
    return Path(shutil.copyfile(DATA / f"format-1-{name}.json", folder / "kept.json"))


@pytest.fixture
def runs(monkeypatch):
    """The number of replications in each task."""
    lengths, run = [], Experiment.run
    monkeypatch.setattr(Experiment, "run", lambda self, a, b: lengths.append(b - a) or run(self, a, b))
    return lengths


@pytest.mark.parametrize(
    ("name", "cases", "work"),
    [
        ("statistic", 1, 3000 - 1280),
        ("density", 1, 3000 - 1280),
        ("spectrum", 1, 300 - 256),
        ("default-density", 1, 400 - 256),
        ("default-spectrum", 1, 300 - 256),
        ("cases", 4, 2 * 3000 - 1280),
        ("partial", 1, 3000 - 1280),
        ("frequencies", 1, 300 - 256),
        ("lambda", 1, 2000),  # the work of a user's function is run again, to check it
        ("comparison", 2, 2 * 800),
    ],
)
def test_a_killed_study_resumes_to_the_releases_result_with_the_work_that_is_left(
    tmp_path, runs, name, cases, work
):
    path = copied(name, tmp_path)
    found = resume(name, path)
    for column in RESULTS[name].keys() - {"command"}:
        assert found[column] == pytest.approx(RESULTS[name][column], rel=1e-7), column
    assert work <= sum(runs) <= work + 2 * cases  # and the first sample, twice
    assert json.loads(path.read_bytes())["version"] == 2
    assert list(resume(name, path)["score"]) == list(found["score"])


def test_a_study_of_an_earlier_default_says_that_it_kept_it(tmp_path):
    assert "earlier release" in " ".join(
        command("default-density", copied("default-density", tmp_path))["notes"]
    )
    assert "earlier release" not in " ".join(command("density", copied("density", tmp_path))["notes"])


def test_migration_keeps_every_stored_total(tmp_path, monkeypatch):
    path, run = copied("comparison", tmp_path), Experiment.run
    before = json.loads(path.read_bytes())

    def stop_once_migrated(self, start, stop):
        if json.loads(path.read_bytes())["version"] == 2:
            raise KeyboardInterrupt
        return run(self, start, stop)

    monkeypatch.setattr(Experiment, "run", stop_once_migrated)
    with pytest.raises(KeyboardInterrupt):
        resume("comparison", path)
    after = json.loads(path.read_bytes())
    assert (after["seed"], after["cells"]) == (before["seed"], before["cells"])


def test_a_spectrum_gains_the_frequencies_that_the_release_left_out(tmp_path):
    assert resume("frequencies", copied("frequencies", tmp_path))["x"].tolist() == [0.1, 0.3]


def test_work_too_long_to_run_again_is_used_with_a_note(tmp_path, runs, monkeypatch):
    monkeypatch.setattr(replay, "REPLAY_SECONDS", -1)
    study = CALLS["lambda"](checkpoint=copied("lambda", tmp_path))
    assert [study.score] == pytest.approx(RESULTS["lambda"]["score"], rel=1e-7)
    assert sum(runs) <= 2000 - 1280 + 256
    assert "only on average" in study.notes[0]
    assert CALLS["lambda"](checkpoint=tmp_path / "kept.json").notes == study.notes


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("lambda", {"population": atoms(1000)}),
        ("lambda", {"population": atoms(3)}),
        ("lambda", {"procedure": lambda s: (0, 9) if s[0] == 2 else one_sd(s)}),
        ("lambda", {"truth": 0.001}),
        ("lambda", {"truth": [0, 0]}),
        ("lambda", {"n": 6}),
        ("lambda", {"replications": 2001}),
        ("lambda", {"rng": 2}),
        ("partial", {"procedure": partial(GAMMA, method="wald")}),
        ("partial", {"procedure": partial(GAMMA, confidence_level=0.9)}),
        ("partial", {"population": stats.gamma(2.01)}),
        ("comparison", {"procedures": {"range": lambda s: (s.min(), s.max())}}),
    ],
)
def test_another_studys_file_is_refused_untouched(tmp_path, name, change):
    path = copied(name, tmp_path)
    with pytest.raises(ValueError, match="another study"):
        CALLS[name](checkpoint=path, **change)
    assert path.read_bytes() == (DATA / f"format-1-{name}.json").read_bytes()


@pytest.mark.parametrize("flags", ["--truth 3.01", "--upper-bound 40", "--n 31", "--level 0.9"])
def test_another_command_is_refused(tmp_path, flags):
    with pytest.raises(ValueError, match="another study"):
        command("statistic", copied("statistic", tmp_path), *flags.split())


@pytest.mark.parametrize(
    "change",
    [{"truth": 1 + 1e-11}, {"population": stats.gamma(a=2.0)}, {"procedure": partial(GAMMA, shape=2.0)}],
)
def test_a_digest_that_differs_by_spelling_or_rounding_is_settled_by_running_the_work(tmp_path, change):
    with ThreadPoolExecutor(2) as executor:
        study = CALLS["partial"](checkpoint=copied("partial", tmp_path), executor=executor, **change)
    assert ([study.score], study.notes) == (pytest.approx(RESULTS["partial"]["score"], rel=1e-7), ())


def test_a_partial_of_a_librarys_function_resumes(tmp_path):
    path = shutil.copy(DATA / "format-1.json", tmp_path)
    study = partial(
        nm.coverage, partial(np.quantile, q=[0.1, 0.9]), stats.norm(), 0, n=4, replications=700, rng=0
    )
    assert repr(study(checkpoint=path)) == repr(study())
