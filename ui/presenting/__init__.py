"""Showing the slides to an audience."""
