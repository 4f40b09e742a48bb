"""Purcell's tank-treading torus, by a series in toroidal harmonics."""
