"""Carries particles with the flow, in the body frame and fast enough for every frame.

Positions are rows of (axial, upward) in a plane, and of (axial, upward, towards the viewer) in
space. For the torus and the necklace these are z, x and y.
"""
