"""Movies: their frames, and their encoding."""
