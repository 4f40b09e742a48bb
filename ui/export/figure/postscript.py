"""Removes the transparency from a figure, because EPS has none."""

import io
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import Collection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Annotation, Text

from tanktread.physics.base.arrays import Floats
from tanktread.viewmodels.document.formats.storage import EPS_PREFIX, METADATA_KEYS

_COLOURS: dict[type[Artist], tuple[str, ...]] = {
    Line2D: ("color", "markerfacecolor", "markeredgecolor"),
    Patch: ("facecolor", "edgecolor"),
    Collection: ("facecolor", "edgecolor"),
    Text: ("color",),
}
_COMMENT_LENGTH = 200  # a line may have 255 characters


def eps_of(figure: Figure, dpi: float, about: Mapping[str, str], *, transparent: bool) -> bytes:
    """Replace each translucent colour of `figure` by its blend with the background."""
    background = to_rgba_array(figure.get_facecolor())[0, :3]
    for artist in figure.findobj():
        if isinstance(artist, AxesImage):
            artist.make_image = partial(_flattened, artist.make_image, background)  # type: ignore[method-assign]
        for part in _parts(artist):
            _make_opaque(part, background)
    buffer, creator = io.BytesIO(), {"Creator": about["Creator"]}
    figure.savefig(buffer, format="eps", dpi=dpi, transparent=transparent, metadata=creator)
    slide = about.get(METADATA_KEYS["eps"], "").encode()
    comments = b"".join(
        EPS_PREFIX + slide[start : start + _COMMENT_LENGTH] + b"\n"
        for start in range(0, len(slide), _COMMENT_LENGTH)
    )
    return buffer.getvalue().replace(b"%%EndComments\n", b"%%EndComments\n" + comments, 1)


def _flattened(make: Callable[..., Any], background: Floats, *given: Any, **named: Any) -> Any:
    """Blend the pixels that `make` returns with the background, or clear ones would be black.

    This cannot be done earlier, because an image makes its pixels only when it is drawn.
    """
    pixels, *placing = make(*given, **named)
    if pixels is not None:
        opacity = pixels[..., 3:] / np.float32(255)
        mixed = np.rint(opacity * pixels[..., :3] + (1 - opacity) * 255 * background)
        pixels = np.pad(mixed.astype(np.uint8), ((0, 0), (0, 0), (0, 1)), constant_values=255)
    return pixels, *placing


def _parts(artist: Artist) -> list[Artist]:
    """Return an artist with its box and its arrow, which are not among a text's children."""
    box = artist.get_bbox_patch() if isinstance(artist, Text) else None
    arrow = artist.arrow_patch if isinstance(artist, Annotation) else None
    return [each for each in (artist, box, arrow) if each is not None]


def _make_opaque(artist: Any, background: Floats) -> None:
    names = next((names for kind, names in _COLOURS.items() if isinstance(artist, kind)), ())
    colours = {name: getattr(artist, f"get_{name}")() for name in names}
    for name, colour in colours.items():
        rgba = to_rgba_array(
            colour, artist.get_alpha() if isinstance(artist, Line2D | Text) else None
        )
        opacity = rgba[:, 3:]
        if ((opacity > 0) & (opacity < 1)).any():
            mixed = np.hstack([opacity * rgba[:, :3] + (1 - opacity) * background, opacity > 0])
            artist.set(**{name: mixed if isinstance(artist, Collection) else tuple(mixed[0])})
    if names and artist.get_alpha():
        artist.set_alpha(None)
