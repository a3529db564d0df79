"""Arguments and options that mean the same in every command."""

import re
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from expansions.codegen.operations import Language
from expansions.formulas.distributions import DISTRIBUTIONS
from expansions.formulas.named import STATISTICS
from expansions.formulas.parser import Ends

MODULE_ENDINGS: dict[str, Language] = {".py": "python", ".r": "r"}
_INFINITY = ("inf", "infinity", "oo")
_INFINITE = re.compile(rf"[-+]?({'|'.join(_INFINITY)})|none|", re.IGNORECASE)
_GIVEN = "--given takes NAME=VALUE, such as 'X=Exponential(1)'"
_SOLVE = "--solve takes NAME=EQUATION, such as 'm=E(tanh(X - m))'"


class OutputFormat(StrEnum):
    text = "text"
    latex = "latex"
    json = "json"


class LanguageName(StrEnum):
    python = "python"
    r = "r"


class Symbols(StrEnum):
    auto = "auto"
    cumulants = "cumulants"
    moments = "moments"


Subject = Annotated[
    str | None,
    typer.Argument(
        metavar="FORMULA",
        help=f"A smooth function of means, such as 'E(X)/E(Y)', or one of {', '.join(STATISTICS)}. "
        "Or a kernel estimator: a formula such as 'f(h)^2/f(sqrt(2)*h)', or a name such as cdf, "
        "nadaraya-watson or local-polynomial. "
        "With --family, a function of the parameters, or nothing for the family itself.",
        show_default=False,
    ),
]
Order = Annotated[
    int | None, typer.Option(metavar="N", help="The highest power of n^(-1/2) to keep. By default 2.")
]
Studentize = Annotated[
    bool, typer.Option("--studentize", help="Divide by the estimated standard error, not the true one.")
]
Given = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME=VALUE",
        help="A variable's distribution, 'X=Gamma(2, 1)', which may use the names before it, "
        "'Y=X + Normal(0, 1)'; or a mean, 'E(X^2)=2'; or a symbol of the result, 'lambda3=0'. Repeat it for "
        "each. For a kernel estimator, a function: 'f=Normal(0, 1)', 'm=sin(x)'. "
        f"The distributions are sympy.stats': {', '.join(DISTRIBUTIONS)}.",
    ),
]
Constants = Annotated[
    list[str] | None,
    typer.Option(
        "--constant", metavar="NAME", help="A name inside E(...) that is no variable. Repeat it for each."
    ),
]
Functions = Annotated[
    list[str] | None,
    typer.Option(
        "--function", metavar="NAME", help="An unspecified smooth function, such as g. Repeat it for each."
    ),
]
Samples = Annotated[
    list[str] | None,
    typer.Option(
        "--sample",
        metavar="NAMES",
        help="The variables of one independent sample, such as 'X' or 'U,V'. Repeat it for each sample.",
    ),
]
Solve = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME=EQUATION",
        help="An unknown and its estimating equation, which is 0 at the root, as 'm=E(tanh(X - m))'. Repeat "
        "it for each unknown.",
    ),
]
Basis = Annotated[
    Symbols,
    typer.Option(
        metavar="NAME", help="Write results in standardized 'cumulants' or central 'moments'; 'auto' chooses."
    ),
]
NamedLanguage = Annotated[
    LanguageName | None,
    typer.Option(
        case_sensitive=False,
        metavar="NAME",
        help="python or r. The default is python, or r where the name of --output ends in .R.",
    ),
]
Format = Annotated[
    OutputFormat | None,
    typer.Option(
        case_sensitive=False,
        metavar="NAME",
        help="text, latex or json. The default is text, or what the name of --output ends in.",
    ),
]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output.")
]
Force = Annotated[bool, typer.Option("--force", "--overwrite", help="Replace the file if it exists.")]


def form_for(named: OutputFormat | None, output: Path | None) -> OutputFormat:
    endings = {".json": OutputFormat.json, ".tex": OutputFormat.latex}
    return named or endings.get(output.suffix.lower() if output else "", OutputFormat.text)


def module_language(named: LanguageName | None, output: Path | None) -> Language:
    """That of --language, or else that which the name of --output implies."""
    implied = MODULE_ENDINGS.get(output.suffix.lower()) if output else None
    if named and implied and named.value != implied:
        raise ValueError(f"--language is {named}, but the name {output} is for {implied}; change one of them")
    return named.value if named else implied or "python"


def read_ends(text: str, option: str) -> Ends:
    """The two ends of a range, such as 0,inf."""
    bare = text.strip()
    ends = [
        end.strip() for end in re.split("[,:]", bare[1:-1] if re.fullmatch(r"[(\[].*[)\]]", bare) else bare)
    ]
    if len(ends) != 2:
        raise ValueError(f"{option} takes two ends with a comma between, such as 0,inf, not {text[:40]!r}")
    if ends[0].lower().removeprefix("+") in _INFINITY or ends[1].lower() in [f"-{w}" for w in _INFINITY]:
        raise ValueError(f"{option} takes the lower end first, as in -inf,0 or 0,inf, not {text[:40]!r}")
    low, high = (None if _INFINITE.fullmatch(end) else end for end in ends)
    return low, high


def given_table(entries: list[str] | None, usage: str = _GIVEN) -> dict[str, str] | None:
    """Split each --given or --solve at its first sign of equality."""
    table: dict[str, str] = {}
    for entry in entries or ():
        signs = (i for i, character in enumerate(entry) if character == "=")  # not the one in P(X <= 1)
        at = next(
            (i for i in signs if sum(map(entry[:i].count, "([{")) == sum(map(entry[:i].count, ")]}"))), 0
        )
        name, value = entry[:at].strip(), entry[at + 1 :].strip()
        if not (name and value):
            raise ValueError(f"{usage}, not {entry[:60]!r}")
        if name in table:
            raise ValueError(f"{name} is given twice; give it once")
        table[name] = value
    return table or None


def names_in(entries: list[str] | None) -> list[str]:
    """The names in an option that is repeated, or has commas."""
    return [name.strip() for entry in entries or () for name in entry.split(",") if name.strip()]


def declarations(
    constants: list[str] | None,
    functions: list[str] | None,
    samples: list[str] | None,
    solve: list[str] | None = None,
) -> dict[str, Any]:
    """The keywords of `expand` for those of --constant, --function, --sample and --solve that were named.

    >>> declarations(["a,b"], None, ["X", "U, V"])
    {'constants': ['a', 'b'], 'samples': [('X',), ('U', 'V')]}
    """
    groups = [tuple(names_in([sample])) for sample in samples or ()]
    named = {"constants": names_in(constants), "functions": names_in(functions), "samples": groups}
    return {
        keyword: value for keyword, value in (*named.items(), ("solve", given_table(solve, _SOLVE))) if value
    }


def required(formula: str | None) -> str:
    """FORMULA, which only --family can do without."""
    if formula is None:
        raise ValueError("FORMULA is missing; give one such as 'E(X)/E(Y)', or a --family")
    return formula.strip()


def refuse(subject: str, **options: Any) -> None:
    """Refuse any of these options that was named."""
    for name, value in options.items():
        if value is not None and value is not False and value is not Symbols.auto:
            raise ValueError(f"--{name} does not apply to {subject}; leave it out")
