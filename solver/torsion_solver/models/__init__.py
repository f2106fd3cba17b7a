"""Strength models. Each takes a `Beam` and returns a `Strength`."""
