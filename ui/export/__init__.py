"""Figures, movies and data files. Needs no Qt, no display and no OpenGL."""
