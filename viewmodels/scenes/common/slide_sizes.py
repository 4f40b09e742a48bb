"""The proportions of a slide in a talk, as shares of its height."""

SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 0.06, 0.045, 0.025
TITLE_SIZE = 1 / 16
TEXT_SIZE = 1 / 21
LEAST_SIZE = 1 / 30
"""Captions, results, legends and ticks have this size, which the back of a room can read."""


def slide_height_in(width: int, height: int) -> int:
    """Return the height that the shares are of. A screen narrower than 4:3 goes by its width."""
    return min(height, 3 * width // 4)
