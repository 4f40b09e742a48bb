"""The sidebar, with its rows and its groups."""
