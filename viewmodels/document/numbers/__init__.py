"""Numbers and units, read and written."""
