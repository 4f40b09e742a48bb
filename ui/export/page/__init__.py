"""A slide as a page of a journal."""
