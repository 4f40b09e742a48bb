"""Text and mathematics for matplotlib."""
