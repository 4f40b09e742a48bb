"""The shape of a swimmer and of the fluid round it, as frozen values.

Points in space are Cartesian rows of (x, y, z). Points and vectors in a plane through the axis are
complex numbers, axial + i·radial.
"""
