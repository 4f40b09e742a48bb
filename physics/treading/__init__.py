"""What the torus and the disks share: a section above an axis, whose surface treads.

For a circle in open fluid, both are solved by series in its bipolar coordinates.
"""
