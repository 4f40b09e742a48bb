"""The volume of the fluid that lies on closed streamlines, in a flow round an axis.

The surfaces' normals cover the fluid once, and follow a layer however thin it is (`normals`). Along
each, ψ has a few peaks and troughs (`profiles`). A closed streamline goes round a hill or a hollow
of ψ, so the levels at which those join the far fluid bound all that is trapped (`rims`). Normals
are added until the sum over them converges (`volume`). No stagnation point has to be found.
"""
