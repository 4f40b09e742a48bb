"""The frozen classes that a project is made of."""
