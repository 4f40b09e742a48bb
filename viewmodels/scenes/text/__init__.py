"""The one layout of text with mathematics, which the screen, PDF and PowerPoint all paint."""
