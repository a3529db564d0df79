"""Release 0.2.0 wrote data/format-2.json for STUDY, and was interrupted part-way."""

import json
import shutil
from functools import partial
from pathlib import Path

import pytest
from scipy import stats

import numeric as nm

STORED = Path(__file__).parent / "data" / "format-2.json"
INTERVAL = partial(nm.statistic_interval, contrast="ratio", method="tempered", order=1, jackknife="exact")
STUDY = partial(
    nm.coverage, INTERVAL, [stats.expon(), stats.gamma(2)], 0.5, n=(10, 20), replications=3000, rng=0
)


def test_an_interrupted_study_resumes_to_the_result_of_a_whole_run(tmp_path):
    # Since the interval's file has changed, the stored replications are replayed and must give their totals.
    stored = json.loads(STORED.read_bytes())
    assert (stored["version"], stored["cells"][0][0]["replications"]) == (2, 1280)
    whole, resumed = STUDY(), STUDY(checkpoint=shutil.copy(STORED, tmp_path))
    assert (resumed.coverage, resumed.score) == pytest.approx((whole.coverage, whole.score), rel=1e-7)
    assert (resumed.replications, resumed.notes) == (3000, ())
