"""Carries particles with the flow, in the body frame and fast enough for every frame.

Positions are Cartesian rows of (x, y, z) in space, and rows of (axial, upward) in a plane.
"""
