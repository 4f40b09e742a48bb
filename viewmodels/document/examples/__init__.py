"""Ready-made slides: the gallery, and the layouts that a new slide starts from."""
