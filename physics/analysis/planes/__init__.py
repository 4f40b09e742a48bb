"""The flow in a plane through the axis: its streamlines, stagnation points and trapped fluid.

Points and vectors are complex numbers, axial + i·radial. Each half of the plane is worked on as if
it lay above the axis.
"""
