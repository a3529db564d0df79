"""The ways to turn an estimate and its variance into a confidence limit, written once for all."""
