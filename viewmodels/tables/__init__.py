"""Reads users' tables into strokes, measurements and velocity fields."""
