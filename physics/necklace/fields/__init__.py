"""The velocity, the pressure and the traction of a solved necklace."""
