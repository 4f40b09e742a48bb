"""From spins to motion, and from a wanted motion back to spins."""
