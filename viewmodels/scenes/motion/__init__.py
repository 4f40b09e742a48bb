"""Tracers, dye, marks and the flown path."""
