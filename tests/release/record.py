"""Write what a release offers and computes, for `test_release.py` to hold every later one to.

Run it with the release's own code first on the path, from outside this checkout:

    PYTHONPATH=RELEASE:CHECKOUT python -m tests.release.record NAME
"""

import json
import sys
from pathlib import Path

import expansions as ex
from tests.release.calls import CALLS
from tests.release.interface import flags, python_interface


def one_line_each(entries):
    lines = (f"  {json.dumps(name)}: {json.dumps(value)}" for name, value in entries.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


if __name__ == "__main__":
    folder = Path(__file__).parent / sys.argv[1]
    folder.mkdir(exist_ok=True)
    modules = {
        "statistic": ex.expand("1 - exp(E(log(X)))/E(X)", order=0, studentize=True),
        "estimator": ex.estimator("f(h)^(4/3)/f(2h)^(1/3)"),
    }
    for name, derived in modules.items():
        (folder / f"{name}.py.txt").write_text(ex.generate(derived), encoding="utf-8", newline="\n")
    results = {name: call() for name, call in CALLS.items()}
    for name, entries in {"python": python_interface(), "flags": flags(), "results": results}.items():
        (folder / f"{name}.json").write_text(one_line_each(entries), encoding="utf-8", newline="\n")
