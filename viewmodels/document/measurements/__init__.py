"""Compares a user's measurements with the theory, and fits the theory to them."""
