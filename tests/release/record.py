"""Write what a release adds, for `test_release.py` to hold every later one to.

List its calls in a file like `calls_0_2.py`, and run this on the release's own code:

    python -m tests.release.record VERSION
"""

import json
import sys

import expansions as ex
from tests.release import calls_0_1, calls_0_2  # noqa: F401 (they fill CALLS)
from tests.release.interface import flags, python_interface
from tests.release.pinning import CALLS, HERE


def recorded(kind):
    files = sorted(HERE.glob(f"*/{kind}.json"))
    return [entry for file in files for entry in json.loads(file.read_text(encoding="utf-8")).items()]


def one_line_each(entries):
    lines = (f"  {json.dumps(name)}: {json.dumps(value)}" for name, value in entries.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


if __name__ == "__main__":
    folder = HERE / sys.argv[1]
    folder.mkdir()
    for name, derive in calls_0_2.MODULES.items():
        (folder / f"{name}.py.txt").write_text(ex.generate(derive()), encoding="utf-8", newline="\n")
    results = {name: call() for name, call in CALLS.items() if name not in dict(recorded("results"))}
    for kind, entries in {"python": python_interface(), "flags": flags(), "results": results}.items():
        earlier = recorded(kind)
        added = {name: value for name, value in entries.items() if (name, value) not in earlier}
        (folder / f"{kind}.json").write_text(one_line_each(added), encoding="utf-8", newline="\n")
