"""What an author can change about a figure, for its editor."""
