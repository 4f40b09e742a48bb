"""The left side of the window: the chosen swimmer, its parameters, and their folded groups."""
