"""The 3D view, in vispy."""
