"""Writes a page to a file, in each format."""
