"""Builds the graphs of curves, maps, approaches, profiles and the stroke editor."""
