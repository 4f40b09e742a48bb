"""The necklace near a wall or a free surface.

The multipoles x of all the spheres solve (Z⁻¹ + M)x = E. Z is the exact response of the ring in
open fluid, which is worked out once for each shape. M is the plane's reflection, which changes with
the pose and is never formed. Each column of E moves the spheres: along and about the three axes,
and then by spins. So 4πEᵀx is the resistance to all those motions.
"""
