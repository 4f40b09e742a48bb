"""Draws a scene's primitives on matplotlib axes."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.transforms import IdentityTransform

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.ui.export.text.typesetting import printable
from tanktread.viewmodels.scenes.common.primitives import (
    ARROWHEAD,
    Fills,
    Glyphs,
    Lines,
    Primitive,
    Style,
    Text,
)
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.graphs.graph import Label

_HATCH_SPACING = 17.0  # points between the lines of matplotlib's "/"
_TEX = {"ₛ": "_s", "₀": "_0", "²": "^2", "³": "^3"}
_SYMBOL_IN_WORDS = re.compile(r"s₀|vₛ|\b[Nd](?= =)|\bU(?= ×)")


@dataclass(frozen=True)
class MatplotlibPainter:
    theme: Theme
    font: float
    """In points."""
    least_font: float = 0.0

    def small(self, share: float) -> float:
        """The size of lesser words, in points."""
        return max(share * self.font, self.least_font)

    @property
    def pixel(self) -> float:
        """The points that stand for one pixel of the screen, so that all keeps its proportions."""
        return self.font / 13

    def colour(self, role: str, opacity: float = 1.0) -> tuple[float, float, float, float]:
        return to_rgba(self.theme.colours[role], opacity)

    def pattern(self, style: Style) -> Any:
        return (0, [length / style.width for length in style.dash]) if style.dash else "solid"

    def filling(self, style: Style) -> dict[str, Any]:
        """The options of a patch or a collection that is filled in `style`."""
        colour = self.colour(style.colour, style.opacity)
        if not style.hatch:
            return {"facecolor": colour, "linewidth": 0}
        strokes = "/" * max(round(_HATCH_SPACING / (style.hatch * self.pixel)), 1)
        # Thinner in place of fainter, because some viewers of PDF print a faint pattern solid.
        width = style.opacity * style.width * self.pixel
        lines = {"hatch": strokes, "hatch_linewidth": width, "edgecolor": self.colour(style.colour)}
        return {"facecolor": "none", "linewidth": 0} | lines

    def draw(self, axes: Axes, primitives: list[Primitive], depth: float = 1) -> None:
        """In the order given, from the z-order `depth` upwards."""
        for index, primitive in enumerate(primitives):
            zorder = depth + 0.9 * index / len(primitives)
            colour = self.colour(primitive.style.colour, primitive.style.opacity)
            if isinstance(primitive, Text):
                text = f"${tex(primitive.text)}$" if primitive.is_math else primitive.text
                place = primitive.point.real, primitive.point.imag
                label = axes.text(
                    *place, text, color=colour, ha="center", va="center", zorder=zorder
                )
                if primitive.is_backed:
                    label.set_bbox({"facecolor": self.colour("canvas"), "linewidth": 0, "pad": 1})
            else:
                collection = self._collection(axes, primitive, colour)
                collection.set_zorder(zorder)
                axes.add_collection(collection, autolim=False)

    def _collection(self, axes: Axes, primitive: Lines | Fills | Glyphs, colour: Any) -> Any:
        style = primitive.style
        width = style.width * self.pixel
        if isinstance(primitive, Lines):
            paths = [xy(path) for path in primitive.paths]
            return LineCollection(
                paths, colors=[colour], linewidths=width, linestyles=[self.pattern(style)]
            )
        if isinstance(primitive, Fills):
            # One path, so that pieces which touch show no seam in a PDF viewer.
            pieces = PolyCollection([xy(polygon) for polygon in primitive.polygons]).get_paths()
            return PathCollection([Path.make_compound_path(*pieces)], **self.filling(style))
        face, solid = self.colour(style.colour), primitive.glyph in ("arrowhead", "disc")
        if primitive.headings is not None:
            corners = np.array([*ARROWHEAD, ARROWHEAD[0]])
            shapes = [Path(xy(heading * corners), closed=True) for heading in primitive.headings]
        else:
            marker = MarkerStyle("+" if primitive.glyph == "cross" else "o")
            shapes = [marker.get_path().transformed(marker.get_transform())]
        return PathCollection(
            shapes,
            sizes=[(primitive.size * self.pixel) ** 2],
            offsets=xy(primitive.points),
            offset_transform=axes.transData,
            transform=IdentityTransform(),
            facecolors=[
                face if solid else self.colour("canvas" if primitive.glyph == "ring" else "body")
            ],
            edgecolors=[colour],
            linewidths=0 if solid else width,
        )


def xy(points: Complexes) -> Floats:
    return np.stack([points.real, points.imag], axis=-1)


def tex(symbols: str) -> str:
    return "".join(_TEX.get(letter, letter) for letter in symbols).replace("_s^", "_{s}^")


def typeset(label: Label) -> str:
    """With the symbol, and a unit that is made of symbols, as mathematics."""
    label = label._replace(name="") if label.name == label.symbol else label  # as for a constant
    symbol = f" ${tex(label.symbol)}$" if label.symbol else ""
    if not re.search("[ₛπ]|^a³?$", label.unit):
        return str(label._replace(name=f"{label.name}{symbol}", symbol=""))
    unit = f"({tex(label.unit)})" if len(label.unit) > 2 else tex(label.unit)
    return f"{label.name} ${tex(label.symbol)}\\,/\\,{unit}$".strip()


def worded(text: str) -> tuple[str, dict[str, Any]]:
    """`text` with our own symbols as mathematics, and the options to draw it with.

    It may hold a user's words, and a dollar sign in those must stay a dollar sign.
    """
    text = printable(text)
    if "$" in text or "\\" in text:
        return text, {"parse_math": False}
    return _SYMBOL_IN_WORDS.sub(lambda match: f"${tex(match[0])}$", text), {}
