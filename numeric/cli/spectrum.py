"""``numeric spectrum``: confidence limits for the spectral density of a series."""

from collections.abc import Iterable
from typing import Annotated, Any, get_args

import typer

from numeric import plots
from numeric.cli.options import Alternative, ConfidenceLevel, Plot, in_panel, number_or_name, one_of
from numeric.cli.output import Output
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.reader import read
from numeric.inputs import choice
from numeric.spectral.interval import spectral_interval
from numeric.spectral.lags import RULES
from numeric.spectral.options import METHODS, TREATMENTS, VarianceName, WindowName
from numeric.spectral.series import Detrend
from numeric.spectral.tones import Tone

_DETRENDS: dict[str, Detrend] = {"constant": "constant", "linear": "linear", "none": False}


_method = in_panel("Method")


def _one_of(names: Iterable[str], what: str, metavar: str = "NAME") -> Any:
    return _method(metavar, one_of(names, what))


def spectrum(
    source: DataFile,
    output: Output,
    at: Annotated[
        list[float] | None,
        typer.Option(
            metavar="F", help="A frequency, from 0 to fs/2; repeat it for more. The default is a grid."
        ),
    ] = None,
    fs: Annotated[float, typer.Option(metavar="RATE", help="Observations per unit of time.")] = 1.0,
    simultaneous: Annotated[
        bool, typer.Option("--simultaneous", help="A band that holds at all the frequencies at once.")
    ] = False,
    confidence_level: ConfidenceLevel = 0.95,
    alternative: Alternative = "two-sided",
    detrend: Annotated[str, _one_of(_DETRENDS, "The trend to remove")] = "constant",
    window: Annotated[str, _one_of(get_args(WindowName), "The lag window")] = "auto",
    max_lag: Annotated[str, _one_of(RULES, "The lag at which the window is 0, or a rule", "M")] = "auto",
    bias: Annotated[str, _one_of(TREATMENTS, "What to do about bias")] = "auto",
    variance: Annotated[str, _one_of(get_args(VarianceName), "The variance")] = "auto",
    method: Annotated[str, _one_of(METHODS, "How the limits are set")] = "auto",
    plot: Plot = None,
) -> None:
    """The spectral density of an evenly spaced series, with confidence limits.

    Example: numeric spectrum examples/sunspots.csv --column sunspots --plot sunspots.png
    """
    data = read(source, series=True)
    # These are still the user's text, which spectral_interval checks.
    named: dict[str, Any] = {"window": window, "bias": bias, "variance": variance, "method": method}
    named |= {"max_lag": number_or_name(max_lag), "alternative": alternative}
    result = spectral_interval(
        data.columns[0],
        at or None,
        fs=fs,
        detrend=_DETRENDS[choice(detrend, "--detrend", _DETRENDS)],
        simultaneous=simultaneous,
        confidence_level=confidence_level,
        **named,
    )
    notes = plots.save(result.plot(plots.new_axes(), label=data.names[0]).figure, plot) if plot else []
    tones = {"tones": [Tone(*tone)._asdict() for tone in result.tones]} if result.tones else {}
    output.write(result, data, notes=notes, **tones)
