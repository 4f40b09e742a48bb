"""Drawings of the geometry."""
