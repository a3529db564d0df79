"""An expansion as a module that stands alone."""
