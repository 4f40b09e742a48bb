"""The multipole solver of the necklace in open fluid."""
