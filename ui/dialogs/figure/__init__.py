"""The editor of a figure: a page to click on, a list of its parts, and their settings."""
