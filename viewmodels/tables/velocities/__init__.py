"""Reads tables of points and velocities, and compares them with the exact flow."""
