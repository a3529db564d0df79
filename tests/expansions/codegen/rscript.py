"""Evaluate many R expressions in one process of Rscript."""

import os
import shutil
import subprocess

import numpy as np
import pytest

_PROGRAM = """\
.show <- function(code, file) {
  workspace <- new.env(parent = globalenv())
  failed <- function(condition) paste("!", conditionMessage(condition))
  line <- tryCatch(error = failed, warning = failed, {
    if (is.null(.loaded[[file]])) source(file, local = .loaded[[file]] <- new.env())
    list2env(as.list(.loaded[[file]]), workspace)
    paste(sprintf("%.17g", as.double(unlist(eval(parse(text = code), workspace)))), collapse = " ")
  })
  cat(gsub("\\n", " ", line), "\\n", sep = "")
}
.loaded <- new.env()
invisible(Map(.show, readLines("codes.txt"), readLines("files.txt")))
"""


def evaluate(folder, cases, locale=None):
    """For each pair of a module's source and a line of R: its numbers, or the message that stops it."""
    if not shutil.which("Rscript"):
        stop = pytest.fail if os.environ.get("EDGEWISE_REQUIRE_R") else pytest.skip
        stop("Rscript is absent, so the generated R is not tested; install R (Debian's r-base-core)")
    files = {source: f"module{i}.R" for i, source in enumerate(dict.fromkeys(source for source, _ in cases))}
    texts = {name: source for source, name in files.items()} | {
        "program.R": _PROGRAM,
        "codes.txt": "".join(f"{code}\n" for _, code in cases),
        "files.txt": "".join(f"{files[source]}\n" for source, _ in cases),
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")
    environment = os.environ | {"LANGUAGE": "en"} | ({"LC_ALL": locale} if locale else {})
    command = ["Rscript", "--vanilla", "program.R"]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, timeout=120)
    lines = done.stdout.decode(errors="replace").splitlines()
    assert (done.returncode, len(lines)) == (0, len(cases)), done.stderr.decode(errors="replace")
    return [line if line.startswith("!") else [_number(word) for word in line.split()] for line in lines]


def vector(values):
    """The numbers, in R."""
    return f"c({', '.join(repr(float(value)) for value in np.ravel(values))})".replace("inf", "Inf")


def _number(word):
    return np.nan if word == "NA" else float(word)
