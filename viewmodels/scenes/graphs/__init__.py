"""Curves, profiles and the stroke editor."""
