"""The proportions of a slide in a talk, as shares of its height. Screen and files both use them."""

SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 0.06, 0.045, 0.025
TITLE_SIZE = 1 / 16
TEXT_SIZE = 1 / 21
LEAST_SIZE = 1 / 30
"""Of captions, results, legends and ticks. It can still be read from the back of a room."""
