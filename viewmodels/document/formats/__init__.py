"""The ``.tanktread`` format: a plain schema for each version, and the way from one to the next."""
