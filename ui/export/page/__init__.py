"""Paints a page with matplotlib, in the style of a journal or of a talk."""
