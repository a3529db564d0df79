"""Runs the ``numeric`` command as ``python -m numeric``."""

from numeric.cli.app import main

if __name__ == "__main__":
    main()
