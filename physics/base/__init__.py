"""Basics that all the physics uses: arrays, errors, and the declarations of parameters."""
