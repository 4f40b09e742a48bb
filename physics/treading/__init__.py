"""What the torus and the disks share: a circle above an axis, whose surface treads.

Points and vectors of the meridian plane are complex numbers, axial + i·radial. The cross-section
is the unit circle round i·aspect, and its point at angle θ is sin θ + i(aspect + cos θ).
"""
