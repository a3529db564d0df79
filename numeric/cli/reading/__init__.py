"""The one reader of data files: text, workbooks and NumPy arrays."""
