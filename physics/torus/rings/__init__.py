"""The torus with any section and any boundary, by rings of point forces inside its body.

Each ring already obeys the boundary's condition, and their strengths are fitted to the surface's
velocity. Points and rings are complex numbers, z + i·r. Strengths have the shape (2, rings): radial
and then axial. Fields are in the lab frame, in the order v_r, v_z, ω, ψ, p.
"""
