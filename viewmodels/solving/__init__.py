"""The view-models that keep the flow of each subject solved and drawn."""
