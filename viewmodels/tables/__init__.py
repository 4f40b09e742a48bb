"""Users' tables, from text to numbers."""
