"""Parsing and formatting of numbers and units."""
