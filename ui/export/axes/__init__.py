"""Draws each kind of panel on matplotlib axes."""
