"""Draws a scene's primitives on matplotlib axes."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib import text as mtext
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.colors import LinearSegmentedColormap, to_rgba
from matplotlib.figure import FigureBase
from matplotlib.image import BboxImage
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.transforms import (
    Affine2D,
    Bbox,
    IdentityTransform,
    ScaledTranslation,
    Transform,
)

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.ui.export.text.drawing import PAPER
from tanktread.ui.export.text.typesetting import authored, printable
from tanktread.viewmodels.scenes.common.primitives import (
    ARROWHEAD,
    BASELINE,
    Fills,
    Glyphs,
    Gradient,
    Lines,
    Primitive,
    Style,
    Text,
)
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.common.turn import Turn
from tanktread.viewmodels.scenes.graphs.graph import Label

_HATCH_SPACING = 17.0  # points between the lines of matplotlib's "/"
_FONT_PIXELS = 13
_SWAP = Affine2D.from_values(0, 1, 1, 0, 0, 0)
_GRADIENT_CELLS = 128
_TEX = {"ₛ": "_s", "₀": "_0", "²": "^2", "³": "^3"}
_SYMBOL_IN_WORDS = re.compile(r"s₀|vₛ|\b[Nd](?= =)|\bU(?= ×)")


@dataclass(frozen=True)
class MatplotlibPainter:
    theme: Theme
    font: float
    """This is the size of the usual type, in points."""
    least_font: float = 0.0
    turn: Turn = Turn.LEVEL
    """The painter of a meridian plane turns all that it draws by this."""

    def small(self, share: float) -> float:
        """Return the size of lesser words, in points."""
        return max(share * self.font, self.least_font)

    @property
    def pixel(self) -> float:
        """Return the length in points that stands for one pixel of the screen."""
        return self.font / _FONT_PIXELS

    def colour(self, role: str, opacity: float = 1.0) -> tuple[float, float, float, float]:
        return to_rgba(self.theme.code(role), opacity)

    def _pattern(self, style: Style) -> Any:
        return (0, [length / style.width for length in style.dash]) if style.dash else "solid"

    def _filling(self, style: Style) -> dict[str, Any]:
        """Return the options of a collection that is filled in `style`."""
        colour = self.colour(style.colour, style.opacity)
        if not style.hatch:
            return {"facecolor": colour, "linewidth": 0}
        strokes = "/" * max(round(_HATCH_SPACING / (style.hatch * self.pixel)), 1)
        # Thinner in place of fainter, because some viewers of PDF print a faint pattern solid.
        width = style.opacity * style.width * self.pixel
        lines = {"hatch": strokes, "hatch_linewidth": width, "edgecolor": self.colour(style.colour)}
        return {"facecolor": "none", "linewidth": 0} | lines

    def from_data(self, axes: Axes) -> Transform:
        """Return the map from a scene's points to the figure's dots."""
        return _SWAP + axes.transData if self.turn.is_upright else axes.transData

    def with_pixel(self, points: float) -> "MatplotlibPainter":
        return replace(self, font=_FONT_PIXELS * points)

    def draw(
        self,
        axes: Axes,
        primitives: list[Primitive],
        depth: float = 1,
        transform: Transform | None = None,
    ) -> list[Artist]:
        """Add primitives to the axes in the order given, from the z-order `depth` upwards.

        Their points are the axes' data, unless a `transform` takes them to the figure's dots.
        """
        artists = self.artists(axes.figure, primitives, transform or self.from_data(axes))
        for index, artist in enumerate(artists):
            artist.set_zorder(depth + 0.9 * index / len(artists))
            if transform:
                artist.set_in_layout(False)
            axes.add_artist(artist)
        return artists

    def draw_flat(
        self,
        axes: Axes,
        primitives: list[Primitive],
        corner: complex,
        unit: float,
        depth: float = 1,
    ) -> None:
        """Add a layout whose pixels are `unit` points long, right and down from `corner` (data)."""
        transform = flat_transform(axes, corner, unit)
        self.with_pixel(unit).draw(axes, primitives, depth, transform)

    def artists(
        self, figure: FigureBase, primitives: list[Primitive], transform: Transform
    ) -> list[Artist]:
        """Make an artist for each primitive, without adding it to anything."""
        artists = []
        for primitive in primitives:
            if isinstance(primitive, Text):
                artist: Artist = self._text(figure, primitive, transform)
            elif isinstance(primitive, Gradient):
                artist = _gradient_image(primitive, transform)
            else:
                artist = self._collection(primitive, transform)
            artist.set_figure(figure)  # type: ignore[arg-type]
            artists.append(artist)
        return artists

    def _text(self, figure: FigureBase, text: Text, transform: Transform) -> mtext.Text:
        size = text.size * self.pixel or self.font
        options: dict[str, Any]
        if text.is_authored:
            words, options = authored(text.text)
            options["va"] = "center"
        else:
            if text.unit:
                words, options = typeset(Label(text.text, "", text.unit)), {}
            elif text.is_math:
                words, options = f"${tex(text.text)}$", {}
            else:
                words, options = printable(text.text), {"parse_math": False}
            options["clip_on"] = False
            transform += ScaledTranslation(0, -BASELINE * size / 72, figure.figure.dpi_scale_trans)
        if text.is_backed:
            options["bbox"] = {"facecolor": self.colour("canvas"), "linewidth": 0, "pad": 1}
        colour = self.colour(text.style.colour, text.style.opacity)
        options |= {"color": colour, "size": size, "ha": text.align, "transform": transform}
        return mtext.Text(text.point.real, text.point.imag, words, **options)

    def _collection(self, primitive: Lines | Fills | Glyphs, transform: Transform) -> Artist:
        style = primitive.style
        colour, width = self.colour(style.colour, style.opacity), style.width * self.pixel
        if isinstance(primitive, Lines):
            paths = [xy(path) for path in primitive.paths]
            return LineCollection(
                paths,
                colors=[colour],
                linewidths=width,
                linestyles=[self._pattern(style)],
                transform=transform,
            )
        if isinstance(primitive, Fills):
            # One path, so that pieces which touch show no seam in a PDF viewer.
            pieces = PolyCollection([xy(polygon) for polygon in primitive.polygons]).get_paths()
            return PathCollection(
                [Path.make_compound_path(*pieces)], transform=transform, **self._filling(style)
            )
        face, solid = self.colour(style.colour), primitive.glyph in ("arrowhead", "disc")
        if primitive.headings is not None:
            corners = self.turn.value * np.array([*ARROWHEAD, ARROWHEAD[0]])
            shapes = [Path(xy(heading * corners), closed=True) for heading in primitive.headings]
        else:
            marker = MarkerStyle("+" if primitive.glyph == "cross" else "o")
            shapes = [marker.get_path().transformed(marker.get_transform())]
        return PathCollection(
            shapes,
            sizes=[(primitive.size * self.pixel) ** 2],
            offsets=xy(primitive.points),
            offset_transform=transform,
            transform=IdentityTransform(),
            facecolors=[
                face if solid else self.colour("canvas" if primitive.glyph == "ring" else "body")
            ],
            edgecolors=[colour],
            linewidths=0 if solid else width,
        )


def flat_transform(axes: Axes, corner: complex, unit: float) -> Transform:
    """Return the map from pixels of `unit` points, right and down from `corner`, to dots."""
    to_dots = Affine2D().scale(unit / 72, -unit / 72) + axes.figure.dpi_scale_trans
    return to_dots + ScaledTranslation(corner.real, corner.imag, axes.transData)  # type: ignore[arg-type]


def width_of(words: str) -> float:
    """Return the width of plain words in the figure's font, in sizes of the type."""
    return PAPER.width_of(words, 1)


def _gradient_image(gradient: Gradient, transform: Transform) -> Artist:
    corners = xy(gradient.polygon)
    box = Bbox(np.array([corners.min(axis=0), corners.max(axis=0)]))
    shares = (np.arange(_GRADIENT_CELLS) + 0.5) / _GRADIENT_CELLS
    places = box.x0 + box.width * shares + 1j * (box.y0 + box.height * shares[:, None])
    along = (places - gradient.start) / (gradient.end - gradient.start)
    colours = LinearSegmentedColormap.from_list("", gradient.colours)
    # A TransformedBbox would not turn the image over where y runs downwards.
    image = BboxImage(
        lambda _: Bbox(transform.transform(box.get_points())),
        origin="lower",
        interpolation="bilinear",
    )
    image.set_data(colours(abs(along) if gradient.is_radial else along.real, bytes=True))
    image.set_clip_path(Path(np.vstack([corners, corners[0]]), closed=True), transform)
    return image


def xy(points: Complexes) -> Floats:
    return np.stack([points.real, points.imag], axis=-1)


def tex(symbols: str) -> str:
    return "".join(_TEX.get(letter, letter) for letter in symbols).replace("_s^", "_{s}^")


def typeset(label: Label) -> str:
    """Write a label with its symbol, and a unit that is made of symbols, as mathematics."""
    label = label._replace(name="") if label.name == label.symbol else label  # as for a constant
    symbol = f" ${tex(label.symbol)}$" if label.symbol else ""
    if not re.search("[ₛπ]|^a³?$", label.unit):
        return str(label._replace(name=f"{label.name}{symbol}", symbol=""))
    unit = f"({tex(label.unit)})" if len(label.unit) > 2 else tex(label.unit)
    return f"{label.name} ${tex(label.symbol)}\\,/\\,{unit}$".strip()


def worded(text: str) -> tuple[str, dict[str, Any]]:
    """Return `text` with our own symbols as mathematics, and the options to draw it with.

    It may hold a user's words, and a dollar sign in those must stay a dollar sign.
    """
    text = printable(text)
    if "$" in text or "\\" in text:
        return text, {"parse_math": False}
    return _SYMBOL_IN_WORDS.sub(lambda match: f"${tex(match[0])}$", text), {}
