"""Fits an experiment to a table of measurements, or to a tracked flight."""
