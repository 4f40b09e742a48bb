"""The view-models of the plots that are worked out in the background."""
