"""The ``numeric`` command.

Flags and a file go in; a table, CSV, JSON or a picture comes out. Read `app.py` first, then any one
subcommand, such as `statistic.py`. `reading/` turns a file into columns, and `output.py` writes a result.
"""
