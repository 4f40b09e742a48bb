"""Pictures as plain arrays, labels and styles, for any screen or file to draw. Needs no Qt."""
