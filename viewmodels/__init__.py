"""Between the physics and the widgets: the user's choices, and what follows from them."""
