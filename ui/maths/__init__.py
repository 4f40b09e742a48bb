"""Formulas, as the mathtext of matplotlib sets them for both the screen and the exporter."""
