"""What only a figure needs: its editor, the units of its axes, and what its file carries."""
