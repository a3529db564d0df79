"""Release 0.2.0 wrote data/format-2.json for STUDY, and was interrupted part-way."""

import json
import shutil
from functools import partial
from pathlib import Path

import pytest
from scipy import stats

import numeric as nm
from numeric.study.experiment import Experiment

STORED = Path(__file__).parent / "data" / "format-2.json"
INTERVAL = partial(nm.statistic_interval, contrast="ratio", method="tempered", order=1, jackknife="exact")
STUDY = partial(
    nm.coverage, INTERVAL, [stats.expon(), stats.gamma(2)], 0.5, n=(10, 20), replications=3000, rng=0
)


def test_an_interrupted_study_resumes_where_it_stopped_to_the_result_of_a_whole_run(tmp_path, monkeypatch):
    whole, lengths, run = STUDY(), [], Experiment.run
    monkeypatch.setattr(Experiment, "run", lambda self, a, b: lengths.append(b - a) or run(self, a, b))
    resumed = STUDY(checkpoint=shutil.copy(STORED, tmp_path))
    assert json.loads(STORED.read_bytes())["version"] == 2
    assert 0 < sum(lengths) < 3000
    assert (resumed.coverage, resumed.score) == pytest.approx((whole.coverage, whole.score), rel=1e-7)
