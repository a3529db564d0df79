import functools
import itertools
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import numeric as nm
from numeric.study.checkpoints import identity

STUDY = """
import json, sys, time
from pathlib import Path
import numpy as np
import numeric as nm
from numeric.study.checkpoints import identity
from numeric.study.checkpoints import file
file.SAVE_SECONDS = 0
NAMES = {"low", "high", "other"}

class Rule:
    def __call__(self, sample):
        if Path("slow").exists() and Path("kept.json").exists():
            time.sleep(0.01)
        return (sample.min(), sample.max()) if "low" in NAMES else None

population = nm.NormalMixture.marron_wand(2)
study = nm.coverage(Rule(), population, 1, n=4, replications=3000, rng=1, checkpoint=sys.argv[1])
print(study.coverage, study.width.hex(), study.score.hex())
"""


def widened(by, rare=0.0, when=lambda s: s[0] > 3):
    return lambda s: (s.mean() - by, s.mean() + (rare if when(s) else by))


def atoms(far, share):
    middle = (1 - 2 * share) / 3
    return stats.rv_discrete(values=([-far, -1, 0, 1, far], [share, middle, middle, middle, share]))()


def contaminated(far):
    return lambda n, rng: np.where(rng.random(n) < 5e-4, far, rng.normal(size=n))


def clipped(sample, at=40, workers=1):
    return sample.clip(-at, at).min(), sample.clip(-at, at).max()


def unseeded(by):
    return lambda s: s.mean() + np.random.default_rng().normal(scale=0.05) + np.array([-by, by])


def study(procedure, path, **options):
    options = {"population": stats.norm(), "truth": 0, "n": 4, "replications": 700, "rng": 0} | options
    return nm.coverage(procedure, checkpoint=path, **options)


def test_an_interrupted_study_resumes_to_the_same_result_without_starting_again(tmp_path):
    calls = []

    def procedure(sample):
        calls.append(None)
        if len(calls) == 900:
            raise KeyboardInterrupt
        return (sample.min(), np.inf) if sample[0] < 2 else (np.nan, np.nan)

    with pytest.raises(KeyboardInterrupt):
        study(procedure, tmp_path / "kept.json", rng=None, replications=1000)
    kept = json.loads((tmp_path / "kept.json").read_bytes())
    done, tried = kept["cells"][0][0]["replications"], len(kept["experiments"][0]["tried"])
    resumed = study(procedure, tmp_path / "kept.json", rng=None, replications=1000)
    assert len(calls) == 900 + tried + 1000 - done
    assert tried < 150 < 500 < done
    assert repr(resumed) == repr(study(procedure, None, rng=resumed.seed, replications=1000))
    json.loads((tmp_path / "kept.json").read_bytes(), parse_constant=pytest.fail)


def test_a_killed_study_resumes_in_a_new_process(tmp_path):
    def start(name, hash_seed):
        environment = os.environ | {
            "PYTHONPATH": str(Path(nm.__file__).parents[1]),
            "PYTHONHASHSEED": hash_seed,
        }
        command = [sys.executable, "-c", STUDY, name]
        return subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True)

    def done():
        path = tmp_path / "kept.json"
        cells = json.loads(path.read_bytes())["cells"] if path.exists() else []
        return cells[0][0]["replications"] if cells else 0

    (tmp_path / "slow").touch()
    with start("kept.json", "1") as process:
        while process.poll() is None and not done():
            time.sleep(0.05)
        process.kill()
    assert 0 < done() < 3000
    (tmp_path / "slow").unlink()
    whole = nm.coverage(
        lambda s: (s.min(), s.max()), nm.NormalMixture.marron_wand(2), 1, n=4, replications=3000, rng=1
    )
    assert start("kept.json", "2").communicate()[0].split() == [
        str(whole.coverage),
        whole.width.hex(),
        whole.score.hex(),
    ]


@pytest.mark.parametrize(
    ("change", "part"),
    [
        ({"procedure": widened(1.001)}, "procedure"),
        ({"procedure": widened(1.5)}, "procedure"),
        ({"procedure": widened(1, rare=2)}, "procedure"),
        ({"population": stats.norm(0, 2)}, "population"),
        ({"population": stats.laplace()}, "population"),
        ({"truth": 0.1}, "truth"),
        ({"truth": 1e-9}, "truth"),
        ({"truth": [0, 0]}, "number of points"),
        ({"confidence_level": 0.9}, "level"),
        ({"n": 5}, "n"),
        ({"replications": 11}, "replications"),
        ({"rng": 1}, "rng"),
    ],
)
def test_another_studys_checkpoint_is_refused_untouched(tmp_path, change, part):
    path = tmp_path / "kept.json"
    same = {"procedure": widened(1), "path": path, "replications": 10}
    first = study(**same)
    before = path.read_bytes()
    with pytest.raises(ValueError, match=rf"another study: it differs in its {part}\."):
        study(**same | change)
    assert path.read_bytes() == before
    assert repr(study(widened(1), path, replications=10)) == repr(first)


def test_a_change_that_only_the_limits_show_is_refused(tmp_path):
    setting = tmp_path / "setting"

    def procedure(sample):
        return -len(setting.read_bytes()), 1

    setting.write_bytes(b"1")
    study(procedure, tmp_path / "kept.json", replications=2)
    setting.write_bytes(b"12")
    with pytest.raises(ValueError, match="its procedure"):
        study(procedure, tmp_path / "kept.json", replications=2)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: text.replace('"replications": 10', '"replications": 9'), "damaged"),
        (lambda text: text.replace('"version": 2', '"version": 3'), "format version 3"),
        (lambda text: "income\n1\n", "not a coverage checkpoint"),
    ],
)
def test_a_file_that_is_not_a_sound_checkpoint_is_refused_untouched(tmp_path, spoil, message):
    path = tmp_path / "kept.json"
    study(widened(1), path, replications=10)
    path.write_text(spoiled := spoil(path.read_text("utf-8")), "utf-8")
    with pytest.raises(ValueError, match=message):
        study(widened(1), path, replications=10)
    assert path.read_text("utf-8") == spoiled


@pytest.mark.parametrize(
    ("name", "first", "second"),
    [
        ("population", atoms(2, 0.005), atoms(1000, 0.005)),
        ("population", atoms(2, 1e-12), atoms(3, 1e-12)),
        ("population", stats.truncnorm(-9, 9), stats.truncnorm(-9, 10)),
        ("population", *(nm.NormalMixture([1 - 1e-8, 1e-8], [0, far], [1, 1]) for far in (50, 60))),
        ("population", *(nm.ARMA(ar=0.5, innovations=atoms(far, 1e-9)) for far in (2, 3))),
        ("population", contaminated(0.1), contaminated(0.2)),
        ("procedure", *(widened(1, when=lambda s, cut=cut: s.max() > cut) for cut in (3, 3.4))),
        ("procedure", widened(1, rare=1), widened(1, when=lambda s: s.std() < 0.08)),
        ("procedure", clipped, functools.partial(clipped, at=50)),
        ("procedure", unseeded(1), unseeded(1.2)),
    ],
)
def test_studies_that_differ_only_rarely_are_told_apart_either_way(tmp_path, name, first, second):
    for index, (own, other) in enumerate([(first, second), (second, first)]):
        same = {"procedure": widened(1), "path": tmp_path / str(index), "replications": 10}
        study(**same | {name: own})
        with pytest.raises(ValueError, match=f"differs in its {name}"):
            study(**same | {name: other})


def test_an_edit_that_shows_on_one_ordinary_sample_is_refused(tmp_path):
    seen = []
    study(lambda s: seen.append(s[1]) or clipped(s), None, replications=300)
    study(clipped, tmp_path / "kept.json", replications=300)
    with pytest.raises(ValueError, match="its procedure or population"):
        study(lambda s: (0, 0) if s[1] == seen[250] else clipped(s), tmp_path / "kept.json", replications=300)


@pytest.mark.filterwarnings("ignore:the procedure failed")
def test_a_procedure_that_now_fails_for_another_cause_is_refused(tmp_path):
    study(lambda s: 1 / 0, tmp_path / "kept.json", replications=5)
    with pytest.raises(ValueError, match="another study"):
        study(lambda s: s[99], tmp_path / "kept.json", replications=5)


def test_other_points_are_refused_though_the_truth_and_the_limits_are_the_same(tmp_path):
    same = {"procedure": lambda s: ([-1, -1], [1, 1]), "path": tmp_path / "kept", "truth": [0, 0]}
    study(**same, x=[1, 2])
    with pytest.raises(ValueError, match="its points"):
        study(**same, x=[1, 3])


@pytest.mark.parametrize(
    "change",
    [
        {"procedure": lambda sample: (min(sample), max(sample))},
        {"procedure": lambda s: (s.min() * (1 + 1e-11), s.max() * (1 - 1e-11))},
        {"procedure": functools.partial(clipped, at=40.0, workers=4)},
        {"population": stats.norm(loc=0.0, scale=1 + 1e-15)},
        {"population": stats.Normal(mu=0, sigma=1)},
        {"truth": 1e-17},
        {"confidence_level": 0.95},
    ],
)
def test_the_same_study_written_or_rounded_differently_gets_the_stored_totals(tmp_path, change):
    same = {"procedure": clipped, "path": tmp_path / "kept.json", "replications": 50}
    assert study(**same).width == study(**same | change).width


def test_a_populations_cached_attributes_do_not_change_the_study(tmp_path):
    normal = stats.Normal(mu=0, sigma=1)
    first = study(clipped, tmp_path / "kept.json", population=normal)
    normal.pdf(0), normal.moment(5)
    assert repr(study(clipped, tmp_path / "kept.json", population=normal)) == repr(first)


@pytest.mark.parametrize(
    ("population", "procedure"),
    [
        (lambda n, rng: rng.normal(size=rng.poisson(n)), clipped),
        (lambda n, rng: list(rng.choice(["a", "bb"], n)), lambda s: (-len(s[0]), len(s[1]))),
        (lambda n, rng: {"y": rng.normal(size=n)}, lambda s: clipped(s["y"])),
        (lambda n, rng: (rng.normal(size=n), rng.normal(size=2 * n)), lambda s: clipped(np.hstack(s))),
        (stats.multivariate_normal([0, 0]), clipped),
        (stats.norm([0, 1, 2, 3]), clipped),
        (stats.zipf(1.1), lambda s, rng: (-np.inf, rng.choice(s))),
    ],
)
def test_any_kind_of_sample_resumes_to_the_result_without_a_checkpoint(
    tmp_path, monkeypatch, population, procedure
):
    monkeypatch.setattr(identity, "DRAWN", (300, 300))
    paths = None, tmp_path / "kept.json", tmp_path / "kept.json"
    assert len({repr(study(procedure, path, population=population, replications=50)) for path in paths}) == 1


def test_a_procedure_that_the_seed_does_not_fix_resumes_with_a_note(tmp_path):
    first, second = (study(unseeded(1), tmp_path / "kept.json") for _ in range(2))
    assert (first.notes, first.coverage) == ((), second.coverage)
    assert "only on average" in second.notes[0]


def test_a_checkpoint_that_cannot_be_written_is_refused_before_any_work(tmp_path):
    study(clipped, tmp_path / "kept.json", replications=2)
    (tmp_path / "kept.json").chmod(0o444)
    for path in (tmp_path / "kept.json", tmp_path / "absent" / "kept.json", tmp_path):
        with pytest.raises(ValueError, match="cannot write"):
            study(clipped, path, population=lambda n, rng: pytest.fail("a sample was drawn"))


def deny(monkeypatch, owner, name, calls):
    """Fail these calls as Windows does while another program has the file open."""
    function, count = getattr(owner, name), itertools.count()

    def denied(*arguments, **keywords):
        if next(count) in calls:
            raise PermissionError(13, "The file is being used by another process")
        return function(*arguments, **keywords)

    monkeypatch.setattr(owner, name, denied)
    monkeypatch.setattr(time, "sleep", lambda seconds: None)


@pytest.mark.filterwarnings("error")
def test_a_sharing_violation_ends_neither_a_study_nor_its_resumption(tmp_path, monkeypatch):
    deny(monkeypatch, os, "replace", range(1, 15))
    first = study(clipped, tmp_path / "kept.json")
    deny(monkeypatch, Path, "open", range(3))
    assert repr(study(clipped, tmp_path / "kept.json")) == repr(first)
    assert json.loads((tmp_path / "kept.json").read_bytes())["cells"][0][0]["replications"] == 700


def test_a_checkpoint_that_stays_locked_costs_a_warning_and_not_the_result(tmp_path, monkeypatch):
    deny(monkeypatch, os, "replace", range(1, 10**6))
    with pytest.warns(UserWarning, match="out of date"):
        assert repr(study(clipped, tmp_path / "kept.json")) == repr(study(clipped, None))
