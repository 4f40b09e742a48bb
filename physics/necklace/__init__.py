"""A ring of spinning spheres, by Lamb's multipoles.

With Iₗᵐ = √(4π/(2l + 1)) Yₗᵐ/rˡ⁺¹, each sphere's field in its own axes (x radial, z axial) is

    pressure = Σ p I
    velocity = Σ (iψ/l) ∇I × r + φ ∇I + p [(l + 1) r I − ½(l − 2) r² ∇I]/(l(2l − 1))

Harmonics are taken about the ring's axis, so every translation between spheres lies in one plane
and has a closed form. The mirror z → −z keeps p and φ where l + m is odd, and ψ where it is even.

Unequal spins are split into waves, sⱼ = Re Σ ŝ_w exp(iwθⱼ) for w = 0…N/2. Waves do not mix, so
each is again a problem on one sphere. Wave 0 drives the ring along its axis, wave 1 turns it, and
the others only stir the fluid.
"""
