"""An expansion as a module that stands alone."""

from expansions.standalone.module import generate

__all__ = ["generate"]
