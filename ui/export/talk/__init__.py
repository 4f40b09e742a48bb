"""A talk as a PDF, or for PowerPoint."""
