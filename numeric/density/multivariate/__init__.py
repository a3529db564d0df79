"""Density intervals for several variables at once (Hengartner and Matzner-Løber, section 2.2)."""
