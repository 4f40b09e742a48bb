"""The flow in a plane through the axis."""
