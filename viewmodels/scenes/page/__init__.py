"""Composes a slide into one page of boxes, which Qt, matplotlib and PowerPoint only paint."""
