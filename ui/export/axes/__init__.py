"""Each kind of panel on matplotlib axes."""
