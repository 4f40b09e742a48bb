"""The torus in open fluid whose flow is not the same all round its axis: it steers, or it leans.

To the flow of the straight swimmer it adds three that vary as the first harmonic of the azimuth φ.
They are solved once for a shape and a stroke, and any steering or weight only combines them.
"""
