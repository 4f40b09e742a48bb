"""A talk as a PowerPoint file."""
