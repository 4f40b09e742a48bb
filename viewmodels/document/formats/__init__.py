"""The ``.tanktread`` format: a plain schema for each version, and migration to the latest."""
