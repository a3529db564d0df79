"""Let Ctrl-C end the command quietly during the package's imports, before `main` can catch it."""

import signal
import sys
from pathlib import Path

_IS_COMMAND = Path(sys.argv[0]).name == "numeric" or sys.orig_argv[1:3] == ["-m", "numeric"]
_SUSPENDED = _IS_COMMAND and signal.getsignal(signal.SIGINT) is signal.default_int_handler
if _SUSPENDED:
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def finish() -> None:
    """Make Ctrl-C a KeyboardInterrupt again, so that work in progress is cleaned up."""
    if _SUSPENDED:
        signal.signal(signal.SIGINT, signal.default_int_handler)
