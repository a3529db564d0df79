"""Runs the ``expansions`` command as ``python -m expansions``."""

from expansions.cli.app import main

if __name__ == "__main__":
    main()
