"""Draws a page for the editor, and notes where everything on it lies."""

import io
import warnings

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis, XAxis
from matplotlib.colors import to_hex
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from tanktread.physics.base.arrays import Complexes
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.ui.export.page.parts import PartAxes
from tanktread.ui.export.page.style import house_style
from tanktread.viewmodels.document.finishing.targets import Target, TargetKind
from tanktread.viewmodels.document.finishing.values import Entry
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.text.maths import as_typed
from tanktread.viewmodels.scenes.common.polylines import runs
from tanktread.viewmodels.scenes.figure.proof import Proof, ProofBox, ProofPlot, Spot

_INCH = 25.4
_MOST_PIXELS = 4096
_MOST_POINTS = 400
_ORDER: tuple[TargetKind, ...] = (
    "annotation",
    "legend",
    "curve",
    "colours",
    "x",
    "y",
    "panel",
    "figure",
)
"""Of several targets under the pointer, the one whose kind comes first here is chosen."""


def proof_of(slide: Slide, density: float) -> Proof:
    """Draw the figure with `density` pixels to the millimetre, and find what lies where."""
    image = io.BytesIO()
    with house_style(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # `supply_fonts` says it better
        page = JournalFigure(slide)
        found = _TargetFinder(page)
        dpi = _INCH * min(density, _MOST_PIXELS / max(found.size.real, found.size.imag))
        is_clear = slide.figure.background == "transparent"
        page.figure.savefig(
            image, format="png", dpi=dpi, transparent=is_clear, pil_kwargs={"compress_level": 1}
        )
    remarks = [str(each.message) for each in caught if each.category is UserWarning]
    if not all(part.graph.is_clear for part in page.parts if part.graph):
        remarks.append(
            "some words find no room clear of the data: enlarge the page, or widen the limits"
        )
    return Proof(
        slide,
        image.getvalue(),
        found.size,
        found.plots,
        sorted(found.spots, key=lambda spot: _ORDER.index(spot.target.kind)),
        found.curves,
        found.automatic,
        found.units,
        list(dict.fromkeys(remarks)),
    )


class _TargetFinder:
    def __init__(self, page: JournalFigure) -> None:
        self._page, figure = page, page.figure
        self.size = _INCH * complex(*figure.get_size_inches())
        self.plots: list[ProofPlot] = []
        self.spots: list[Spot] = []
        self.curves: dict[Target, str] = {}
        self.units: dict[Target, str] = {}
        self.automatic: dict[tuple[Target, str], Entry] = {
            (Target(), "width"): f"{self.size.real:.4g}",
            (Target(), "height"): f"{self.size.imag:.4g}",
            (Target(), "font_size"): f"{page.painter.font:.3g}",
        }
        for text in figure.texts:
            self._add_box(Target(), text, "title")
        for legend in figure.legends:
            self._add_box(Target(), legend, "key")
        for keys, bar in page.bars.items():
            for target in (Target("colours", key) for key in keys):
                self.spots.append(Spot(target, self._box(bar.axes.bbox), setting="colour_limits"))
                self._add_axis(target, bar.axes.yaxis, "colour")
                self.units[target] = bar.scale.unit
        for part in page.parts:
            self._add_part(part)

    def _add_part(self, part: PartAxes) -> None:
        key, axes, frame = part.panel.key, part.axes, part.frame
        axes.apply_aspect()
        factors = (part.flow.length_factor,) * 2 if part.flow else frame.factors or (1.0, 1.0)
        plot = ProofPlot(key, part.box.number, self._box(axes.bbox), frame.map, factors)
        self.plots.append(plot)
        first, panel = len(self.spots), Target("panel", key)
        self.spots.append(Spot(panel, plot.box))
        if title := next(
            (t for t in axes.get_children() if _is_title(t, axes.get_title("left"))), None
        ):
            self._add_box(panel, title, "title")
        numbers = part.flow.length_factor if part.flow else 1.0
        if axes.axison and not (part.graph and part.graph.graph.is_residual):
            self._add_axis(Target("y", key), frame.axis_pair[1], "y", numbers)
        if axes.axison:
            self._add_axis(Target("x", key), frame.axis_pair[0], "x", numbers)
        if plotted := part.flow or part.graph:
            for target, unit in zip(
                (Target("x", key), Target("y", key)), plotted.units, strict=True
            ):
                self.units.setdefault(target, unit)
        self._add_curves(part, plot)
        for drawn in part.annotations.laid_out():
            target, half = Target("annotation", key, number=drawn.number), drawn.size / 2
            corners = (
                plot.place(drawn.centre - half.conjugate()),
                plot.place(drawn.centre + half.conjugate()),
            )
            lines = tuple(self._places(plot, stroke.points) for stroke in drawn.strokes)
            self.spots.append(
                Spot(target, ProofBox(*corners) if drawn.text else None, lines, "text")
            )
            self.automatic[target, "text"] = drawn.text
        self.spots[first:] = [spot._replace(part=part.box.number) for spot in self.spots[first:]]

    def _add_curves(self, part: PartAxes, plot: ProofPlot) -> None:
        if not (graph := part.graph):
            return
        for curve, line in zip(graph.curves, graph.lines, strict=True):
            target, trace = Target("curve", plot.panel, curve.style.curve), curve.trace
            every = 1 + len(trace.x) // _MOST_POINTS
            pixels = part.frame.pixels(trace.x[::every], trace.y[::every])
            is_seen = np.array([plot.axes.holds(each) for each in pixels.tolist()], bool)
            places = self._places(plot, np.where(is_seen, pixels, 0))
            is_dots = curve.style.dashes == "none"
            lines = list(places[is_seen, None]) if is_dots else runs(places, is_seen)
            self.spots.append(Spot(target, None, tuple(lines), "label"))
            self.curves.setdefault(
                target, as_typed(curve.style.label) or curve.own_label or "Curve"
            )
            self.automatic.setdefault((target, "label"), curve.own_label)
            self.automatic[target, "width"] = f"{line.get_linewidth():.2g}"
            self.automatic[target, "colour"] = to_hex(part.frame.painter.colour(trace.colour))
        for name, label in graph.point_labels.maxima.items():
            if label.get_visible():
                self._add_box(Target("curve", plot.panel, name), label, "maximum")
        if graph.legend.artist:
            self._add_box(Target("legend", plot.panel), graph.legend.artist, "legend_at")

    def _add_axis(self, target: Target, axis: Axis, prefix: str, factor: float = 1.0) -> None:
        """Note the places of an axis's label and of the strip of its numbers."""
        low, high = sorted(factor * end for end in axis.get_view_interval())
        self.automatic.setdefault((target, f"{prefix}_limits"), (f"{low:.4g}", f"{high:.4g}"))
        if axis.get_label_text():
            self.automatic.setdefault((target, f"{prefix}_label"), axis.get_label_text())
        whole, frame = axis.get_tightbbox(), axis.axes.bbox
        if whole is None:
            return
        self._add_box(target, axis.label, f"{prefix}_label")
        if isinstance(axis, XAxis):
            strip = Bbox.from_extents(frame.x0, whole.y0, frame.x1, frame.y0)
        else:
            left, right = (whole.x0, frame.x0) if prefix != "colour" else (frame.x1, whole.x1)
            strip = Bbox.from_extents(left, frame.y0, right, frame.y1)
        self.spots.append(Spot(target, self._box(strip), setting=f"{prefix}_limits"))

    def _add_box(self, target: Target, artist: Artist, setting: str) -> None:
        if (extent := artist.get_window_extent()).width > 0:
            self.spots.append(Spot(target, self._box(extent), setting=setting))

    def _box(self, extent: Bbox) -> ProofBox:
        scale, height = _INCH / self._page.figure.dpi, self.size.imag
        return ProofBox(
            complex(scale * extent.x0, height - scale * extent.y1),
            complex(scale * extent.x1, height - scale * extent.y0),
        )

    @staticmethod
    def _places(plot: ProofPlot, pixels: Complexes) -> Complexes:
        return np.array([plot.place(each) for each in pixels.tolist()], complex)


def _is_title(artist: Artist, title: str) -> bool:
    return isinstance(artist, Text) and bool(title) and artist.get_text() == title
