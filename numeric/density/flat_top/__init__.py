"""Flat-top estimates of a density and its derivatives, and the bias correction made from them."""
