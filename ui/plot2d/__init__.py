"""The 2D views, in pyqtgraph."""
