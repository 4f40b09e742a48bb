"""The text that an author writes: Markdown, mathematics and live numbers."""
