"""The entry points of the two commands.

They stand outside both packages so as to run before those are imported, which takes long enough for a Ctrl-C.
"""

import importlib
import signal


def _run(layer: str) -> None:
    handler = signal.getsignal(signal.SIGINT)
    if handler is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # end quietly: there is nothing to clean up yet
    command = importlib.import_module(f"{layer}.cli.app")
    signal.signal(signal.SIGINT, handler)
    command.main()


def expansions() -> None:
    """Run the ``expansions`` command."""
    _run("expansions")


def numeric() -> None:
    """Run the ``numeric`` command."""
    _run("numeric")
