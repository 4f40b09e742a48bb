"""The view-models of the project as a whole: its file, its slides, imports and exports."""
