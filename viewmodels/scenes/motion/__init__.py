"""Animation of tracers, dye, surface marks and the swimmer's path."""
