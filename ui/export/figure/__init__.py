"""A page as a file, in each format."""
