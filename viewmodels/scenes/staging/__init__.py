"""Puts the scenes of a 3D panel and its frame before a camera."""
