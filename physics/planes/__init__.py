"""The flow in a mirror plane: its streamlines, its stagnation points and its trapped fluid.

Points and vectors are complex numbers, axial + i·radial, and all the work is done above the axis.
"""
