"""The ``expansions`` command."""
