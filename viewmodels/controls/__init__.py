"""The view-models of the controls that change the chosen swimmer."""
