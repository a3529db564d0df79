"""The one reader of data files: text, workbooks and NumPy arrays, compressed or not.

A `DataFile` (the command's flags) goes in; complete rows of finite numbers come out, with notes. Every line
is data, or blank, or named in a note. A guess that changes the numbers is said, with the flag that overrules
it, and where two readings are plausible the reader stops. Read `reader.py` first, then `columns.py`.
"""
