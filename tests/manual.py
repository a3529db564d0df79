"""Run a page of the manual as a reader would: `python tests/manual.py PAGE`.

Its Python blocks run in order in one namespace, as doctests where they show `>>>`. So does each line of a
shell block that calls `numeric` or `expansions`; it must succeed, unless its comment says "exit status N".
All this happens in an empty folder with a copy of examples/, and needs nothing but the installed package.
"""

import contextlib
import doctest
import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
BLOCK = re.compile(r"^```(python|sh)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def run_python(code, namespace, place):
    if not code.startswith(">>>"):
        with contextlib.redirect_stdout(io.StringIO()):
            exec(compile(code, place, "exec"), namespace)
        return
    test = doctest.DocTestParser().get_doctest(code, namespace, place, place, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    if runner.run(test, clear_globs=False).failed:
        sys.exit(f"{place}: the output differs")
    namespace.update(test.globs)


def run_shell(code, place):
    environment = os.environ | {
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    }
    for line in code.replace("\\\n", " ").splitlines():
        if re.search(r"(^|\| )(numeric|expansions) ", line):
            stated = re.search(r"#.*exit status (\d+)", line)
            done = subprocess.run(line, shell=True, env=environment, capture_output=True, text=True)
            if done.returncode != (int(stated[1]) if stated else 0):
                sys.exit(f"{place}: `{line}` ended with status {done.returncode}\n{done.stderr}")


def run_page(page):
    text, namespace = page.read_text(encoding="utf-8"), {"__name__": "__main__"}
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copytree(EXAMPLES, "examples")
        sys.path.insert(0, folder)
        for block in BLOCK.finditer(text):
            place = f"{page.name}, line {len(text[: block.start()].splitlines()) + 1}"
            if block[1] == "python":
                run_python(block[2], namespace, place)
            else:
                run_shell(block[2], place)


if __name__ == "__main__":
    run_page(Path(sys.argv[1]).resolve())
