"""Run a page of the manual as a reader would: `python tests/manual.py PAGE`.

Its Python blocks run in order in one namespace, as doctests where they show `>>>`. So does each line of a
shell block that calls `numeric` or `expansions`; it must succeed, unless its comment says "exit status N".
R blocks run if there is an Rscript. An `output` block must be what the block before it printed. All this
happens in an empty folder, and needs nothing but the installed package. A page that does not begin with
`numeric examples` finds the example data there already.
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

BLOCK = re.compile(r"^```(python|sh|r|output)\n(.*?)^```", re.MULTILINE | re.DOTALL)
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


class Reader:
    """Runs each kind of block, and returns what it printed."""

    def __init__(self):
        self.namespace = {"__name__": "__main__"}

    def python(self, code, place):
        if not code.startswith(">>>"):
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(compile(code, place, "exec"), self.namespace)
            return printed.getvalue()
        test = doctest.DocTestParser().get_doctest(code, self.namespace, place, place, 0)
        if doctest.DocTestRunner(optionflags=LOOSELY).run(test, clear_globs=False).failed:
            sys.exit(f"{place}: the output differs")
        self.namespace.update(test.globs)
        return None

    def sh(self, code, place):
        lines = code.replace("\\\n", " ").splitlines()
        return "".join(run(line, place) for line in lines if re.search(r"(^|\| )(numeric|expansions) ", line))

    def r(self, code, place):
        if not shutil.which("Rscript"):
            return None
        Path("block.R").write_text(code, encoding="utf-8")
        return run("Rscript --save --restore block.R", place)


def run(line, place):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    environment = os.environ | {"PATH": path, "PYTHONUNBUFFERED": "1"}
    done = subprocess.run(line, shell=True, env=environment, text=True, **streams)
    stated = re.search(r"#.*exit status (\d+)", line)
    if done.returncode != (int(stated[1]) if stated else 0):
        sys.exit(f"{place}: `{line}` ended with status {done.returncode}\n{done.stdout}")
    return done.stdout


def run_page(page):
    text, reader, printed = page.read_text(encoding="utf-8"), Reader(), ""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        if not re.search(r"^numeric examples", text, re.MULTILINE):
            shutil.copytree(Path(__file__).resolve().parents[1] / "examples", "examples")
        sys.path.insert(0, folder)
        for block in BLOCK.finditer(text):
            kind, content = block.groups()
            place = f"{page.name}, line {len(text[: block.start()].splitlines()) + 1}"
            if kind != "output":
                printed = getattr(reader, kind)(content, place)
            elif printed is not None and not doctest.OutputChecker().check_output(content, printed, LOOSELY):
                sys.exit(f"{place}: the block before it printed\n{printed}")


if __name__ == "__main__":
    run_page(Path(sys.argv[1]).resolve())
