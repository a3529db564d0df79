import functools
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import numeric as nm
from numeric.study.fingerprint import fingerprint

STUDY = """
import json, sys, time
from pathlib import Path
import numpy as np
import numeric as nm
from numeric.study import checkpoint
checkpoint.SAVE_SECONDS = 0
NAMES = {"low", "high", "other"}

class Rule:
    def __call__(self, sample):
        if Path("slow").exists():
            time.sleep(0.01)
        return (sample.min(), sample.max()) if "low" in NAMES else None

population = nm.NormalMixture.marron_wand(2)
study = nm.coverage(Rule(), population, 1, n=4, replications=3000, rng=1, checkpoint=sys.argv[1])
print(study.coverage, study.width.hex(), study.score.hex())
"""


def widened(by, rare=0.0):
    return lambda s: (s.mean() - by, s.mean() + (rare if s[0] > 3 else by))


def study(procedure, path, **options):
    options = {"population": stats.norm(), "truth": 0, "n": 4, "replications": 700, "rng": 0} | options
    return nm.coverage(procedure, checkpoint=path, **options)


def test_an_interrupted_study_resumes_to_the_same_result_without_starting_again(tmp_path):
    calls = []

    def procedure(sample):
        calls.append(None)
        if len(calls) == 500:
            raise KeyboardInterrupt
        return (sample.min(), np.inf) if sample[0] < 2 else (np.nan, np.nan)

    with pytest.raises(KeyboardInterrupt):
        study(procedure, tmp_path / "kept.json", rng=None)
    resumed = study(procedure, tmp_path / "kept.json", rng=None)
    assert len(calls) < 500 + 700 - 250
    assert repr(resumed) == repr(study(procedure, None, rng=resumed.seed))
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
        ({"procedure": lambda s: (s.mean() - 1, s.mean() + 1)}, "procedure"),
        ({"procedure": widened(1.5)}, "procedure"),
        ({"procedure": widened(1, rare=2)}, "procedure"),
        ({"population": stats.norm(0, 2)}, "population"),
        ({"population": stats.laplace()}, "population"),
        ({"truth": 0.1}, "truth"),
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
    with pytest.raises(ValueError, match="limits on the first sample"):
        study(procedure, tmp_path / "kept.json", replications=2)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: text.replace('"replications": 10', '"replications": 9'), "damaged"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "format version 2"),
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


def test_a_format_1_checkpoint_still_resumes(tmp_path):
    path = shutil.copy(Path(__file__).parent / "data" / "format-1.json", tmp_path)
    assert json.loads(Path(path).read_bytes())["cells"][0][0]["replications"] == 256
    procedure = functools.partial(np.quantile, q=[0.1, 0.9])
    assert repr(study(procedure, path)) == repr(study(procedure, None))


def test_fingerprints_follow_globals_defaults_arrays_and_recursion():
    def compiled(source):
        namespace = {"__name__": "__main__", "np": np}
        exec(source, namespace)
        return fingerprint(namespace["f"])

    source = "A = np.zeros(5000)\nB = {'h': 1}\ndef g(k=2): return A, [B for _ in ()], f\nf = lambda: g()"
    changes = [("zeros", "ones"), ("'h': 1", "'h': 3"), ("k=2", "k=3"), ("return A", "return -A")]
    assert len({compiled(source), *(compiled(source.replace(*change)) for change in changes)}) == 5
    assert compiled(source) == compiled("\n\nunused = 1\n" + source)
