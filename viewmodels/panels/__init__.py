"""The view-models of the panels of a slide, and of the results below them."""
