"""The clock, and the view-models of all that moves with it."""
