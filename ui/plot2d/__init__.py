"""The flat views, in pyqtgraph."""
