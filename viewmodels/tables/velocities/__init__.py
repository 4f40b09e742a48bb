"""Tables of points and velocities, as solvers and PIV programs write them."""
