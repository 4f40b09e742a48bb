"""Strokes: the speed u(θ) of the surface round the cross-section."""
