"""What the torus and the disks share: a circle above an axis, whose surface treads.

Both are solved by series in the bipolar coordinates of that circle, in open fluid.
"""
