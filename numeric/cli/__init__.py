"""The ``numeric`` command."""
