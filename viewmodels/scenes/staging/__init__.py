"""Combines a 3D panel's scenes, its animation frame and a camera into a list of things to draw."""
