"""A swimmer in real units, and work over many solves: sweeps, curves, maps and fits."""
