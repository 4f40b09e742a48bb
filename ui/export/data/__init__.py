"""Files of numbers: curves, fields and surfaces."""
