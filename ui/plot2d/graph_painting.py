"""Paints a graph's curves, marks and key. Logarithmic axes are drawn in their logarithms."""

from functools import partial
from itertools import filterfalse

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from tanktread.physics.base.arrays import Complexes
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.scenes.common.polylines import runs
from tanktread.viewmodels.scenes.common.primitives import Fills, Glyphs, Lines, Style
from tanktread.viewmodels.scenes.graphs.graph import Graph, Mark, Shading, Trace, named_once

_DASHES: dict[str, tuple[float, ...]] = {"dashed": (7, 4), "dotted": (2, 3)}
_MARKERS = {
    "square": 0.62 * np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j]),
    "circle": 0.72 * np.exp(2j * np.pi * np.arange(16) / 16),
    "triangle": -0.9j * np.exp(2j * np.pi * np.arange(3) / 3),
    "diamond": 0.88 * np.array([1, 1j, -1, -1j]),
}
_CORNERS = (1, 1), (0, 1), (1, 0), (0, 0)
_SMALL_TYPE, _RING_WIDTH = 11, 14  # pixels
_LABEL_SHIFTS = 8, 24, 40
"""A label that would be hidden may move this many pixels to the right of its point."""
_MOST_MARKERS = 2000
"""More points than this are drawn as dots under the curves, as markers would hide everything."""


def placed(graph: Graph, x: ArrayLike, y: ArrayLike) -> Complexes:
    """Return points in the graph's drawing coordinates, with NaN where a log axis has none."""
    across, up = (
        np.log10(np.where(np.greater(values, 0), values, np.nan))
        if axis.log
        else np.asarray(values)
        for values, axis in ((x, graph.x), (y, graph.y))
    )
    return across + 1j * up


def bounds_of(graph: Graph) -> ViewBounds:
    low, high = placed(graph, graph.x.limits, graph.y.limits).tolist()
    return ViewBounds(low.real, high.real, low.imag, high.imag, 0.0)


def paint_graph(brush: Brush, graph: Graph, appearance: Appearance) -> QRectF:
    """Paint what stays as the handles move, and return the key's box from the plot's corner."""
    window = bounds_of(graph)
    if graph.shading:
        _paint_shading(brush, graph, graph.shading, appearance)
    elif not graph.y.log and window.bottom < 0:
        brush.draw(Lines([np.array([window.left, window.right], complex)], Style("border")))
    for trace in filter(_is_dense, graph.traces):
        _paint_dots(brush, placed(graph, trace.x, trace.y), appearance.colour(trace.colour, 0.35))
    for trace in filterfalse(_is_dense, graph.traces):
        _paint_trace(brush, graph, trace, window, appearance)
    for mark in graph.marks:
        _paint_mark(brush, graph, mark)
    area = _area(brush, graph)
    brush.painter.setFont(appearance.font(_SMALL_TYPE))
    brush.painter.setPen(appearance.colour("text"))
    brush.painter.drawText(
        area, Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignLeft, graph.title
    )
    return _paint_key(brush, graph, area, appearance).translated(-area.topLeft())


def handle_places(graph: Graph) -> Complexes:
    return placed(graph, [each.x for each in graph.handles], [each.y for each in graph.handles])


def paint_handles(brush: Brush, graph: Graph, key: QRectF, appearance: Appearance) -> None:
    """Paint the handles, and the labels of the marks, which give way to them and to the `key`."""
    places, area = handle_places(graph), _area(brush, graph)
    brush.painter.setFont(appearance.font(12))
    letters = _handle_labels(brush, graph, appearance)
    taken = [key.translated(area.topLeft()), *(box for _, box in letters)]
    side = _RING_WIDTH * appearance.weight
    for centre in brush.pixels(places[np.isfinite(places)]).tolist():
        taken.append(QRectF(centre.real - side / 2, centre.imag - side / 2, side, side))
    brush.painter.setFont(appearance.font(_SMALL_TYPE))
    for mark in graph.marks:
        if boxes := _label_boxes(brush, graph, mark, area, appearance):
            taken.append(box := min(boxes, key=partial(_overlap, taken)))
            brush.painter.fillRect(box, appearance.colour("canvas", 0.85))
            brush.painter.setPen(appearance.colour(mark.colour))
            brush.painter.drawText(box, Qt.AlignmentFlag.AlignCenter, mark.text)
    brush.draw(Glyphs("ring", places, Style("accent", 2.5), 11.0))
    brush.painter.setFont(appearance.font(12))
    brush.painter.setPen(appearance.colour("accent"))
    for text, box in letters:
        brush.painter.drawText(box.bottomLeft(), text)


def _area(brush: Brush, graph: Graph) -> QRectF:
    """Return the pixels in which words may be written."""
    first, last = brush.pixels(placed(graph, graph.x.limits, graph.y.limits[::-1]))
    whole = QRectF(QPointF(first.real, first.imag), QPointF(last.real, last.imag))
    return whole.adjusted(6, 2, -4, -2)


def _overlap(others: list[QRectF], box: QRectF) -> float:
    return sum(each.width() * each.height() for each in map(box.intersected, others))


def _handle_labels(brush: Brush, graph: Graph, appearance: Appearance) -> list[tuple[str, QRectF]]:
    """Return the letters beside the handles, each with a box that stands on its baseline."""
    places = brush.pixels(handle_places(graph)).round()
    labels: dict[complex, list[str]] = {}
    for place, handle in zip(places.tolist(), graph.handles, strict=True):
        if handle.label and np.isfinite(place):
            beside = place + (6 + 19j if handle.below else 8 - 6j) * appearance.weight
            beside = complex(beside.real, max(beside.imag, 14 * appearance.weight))
            labels.setdefault(beside, []).append(handle.label)
    right = brush.pixels(placed(graph, graph.x.limits, graph.y.limits)).real.max()
    metrics, boxes = brush.painter.fontMetrics(), []
    for beside, letters in labels.items():
        text = " ".join(letters)
        left, width, height = beside.real, metrics.horizontalAdvance(text), metrics.capHeight()
        if left + width > right:  # so it goes on the marker's other side
            left -= width + 16 * appearance.weight
        boxes.append((text, QRectF(left, beside.imag - height, width, height)))
    return boxes


def _is_dense(trace: Trace) -> bool:
    return trace.marker is not None and len(trace.x) > _MOST_MARKERS


def _paint_dots(brush: Brush, points: Complexes, colour: QColor) -> None:
    pixels = brush.pixels(points)
    pixels = np.unique(pixels[np.abs(pixels) < 1e5].round())
    brush.painter.setPen(QPen(colour, 2))
    brush.painter.drawPoints([QPointF(each.real, each.imag) for each in pixels.tolist()])


def _style(trace: Trace) -> Style:
    width = 1.3 if trace.colour == "text" or trace.pattern == "none" or trace.is_discrete else 2.0
    return Style(trace.colour, width, dash=_DASHES.get(trace.pattern, ()))


def _paint_specimen(brush: Brush, trace: Trace, points: Complexes, appearance: Appearance) -> None:
    if trace.marker:
        brush.painter.setPen(QPen(appearance.colour(trace.colour), 1.3 * appearance.weight))
        brush.painter.setBrush(appearance.colour("canvas"))
        centres = brush.pixels(points)
        for centre in centres[np.abs(centres) < 1e5]:
            corners = centre + 5 * appearance.weight * _MARKERS[trace.marker]
            brush.painter.drawPolygon([QPointF(each.real, each.imag) for each in corners])
    elif trace.pattern == "none":
        brush.draw(Glyphs("disc", points, _style(trace), 3.0 if trace.colour == "muted" else 6.0))
    else:
        brush.draw(Lines(runs(points, np.isfinite(points)), _style(trace)))
        if trace.is_discrete and len(points) <= _MOST_MARKERS:
            brush.draw(Glyphs("disc", points, _style(trace), 3.0 if len(points) > 1 else 6.0))


def _paint_shading(brush: Brush, graph: Graph, shading: Shading, appearance: Appearance) -> None:
    values = shading.image[::-1]
    colours = appearance.theme.paint(np.nan_to_num(values), shading.scale)
    colours[np.isnan(values)] = 0
    image = QImage(colours.data, values.shape[1], len(values), QImage.Format.Format_RGBA8888)
    first, last = brush.pixels(placed(graph, graph.x.limits, graph.y.limits[::-1]))
    brush.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    brush.painter.drawImage(
        QRectF(QPointF(first.real, first.imag), QPointF(last.real, last.imag)), image
    )
    for is_bold, style in ((False, Style("text", 1.0, 0.55)), (True, Style("text", 2.0, 1.0))):
        contours = (each for each in shading.contours if each.is_bold == is_bold)
        brush.draw(Lines([placed(graph, each.x, each.y) for each in contours], style))
    brush.painter.setFont(appearance.font(10))
    written: list[QRectF] = []
    labelled = (each for each in shading.contours if each.label)
    for contour in sorted(labelled, key=lambda each: not each.is_bold):
        centre = complex(brush.pixels(placed(graph, *contour.label_at)))
        box = QRectF(brush.painter.fontMetrics().boundingRect(contour.label)).adjusted(-2, 0, 2, 0)
        box.moveCenter(QPointF(centre.real, centre.imag))
        if any(map(box.intersects, written)):  # a contour can do without its number
            continue
        written.append(box)
        brush.painter.fillRect(box, appearance.colour("canvas", 0.7))
        brush.painter.setPen(appearance.colour("text"))
        brush.painter.drawText(box, Qt.AlignmentFlag.AlignCenter, contour.label)


def _paint_trace(
    brush: Brush, graph: Graph, trace: Trace, window: ViewBounds, appearance: Appearance
) -> None:
    def near(y: ArrayLike) -> Complexes:
        """Return the points, clipped because a painter cannot draw to one very far off."""
        points, reach = placed(graph, trace.x, y), 50 * window.height
        return points.real + 1j * np.clip(points.imag, window.bottom - reach, window.top + reach)

    points = near(trace.y)
    if trace.filled:
        outline = np.concatenate([points, points.real[[-1, 0]]], dtype=complex)
        brush.draw(Fills([outline], Style(trace.colour, opacity=0.22)))
    if trace.errors is not None:
        bars = np.column_stack(
            [near(np.maximum(trace.y + way * trace.errors, graph.y.limits[0])) for way in (-1, 1)]
        )
        brush.draw(Lines(list(bars[np.isfinite(bars).all(axis=1)]), Style(trace.colour)))
    if trace.x_errors is not None:
        ends = (np.maximum(trace.x + way * trace.x_errors, graph.x.limits[0]) for way in (-1, 1))
        bars = np.column_stack([placed(graph, x, trace.y).real + 1j * points.imag for x in ends])
        brush.draw(Lines(list(bars[np.isfinite(bars).all(axis=1)]), Style(trace.colour)))
    if trace.band is not None:
        upper, lower = (
            near(np.maximum(trace.y + way * trace.band, graph.y.limits[0])) for way in (1, -1)
        )
        known = np.isfinite(upper + lower)
        brush.draw(
            Fills([np.append(upper[known], lower[known][::-1])], Style(trace.colour, opacity=0.25))
        )
    _paint_specimen(brush, trace, points, appearance)


def _ends(graph: Graph, mark: Mark) -> Complexes:
    return placed(graph, graph.x.limits if mark.x is None else [mark.x], mark.y)


def _paint_mark(brush: Brush, graph: Graph, mark: Mark) -> None:
    if not np.isfinite(ends := _ends(graph, mark)).all():
        return
    if mark.x is None:
        brush.draw(Lines([ends], Style(mark.colour, dash=_DASHES["dotted"])))
    else:
        brush.draw(Glyphs("disc", ends, Style(mark.colour), 6.0))


def _label_boxes(
    brush: Brush, graph: Graph, mark: Mark, area: QRectF, appearance: Appearance
) -> list[QRectF]:
    """Return the places that a mark's label can have, best first."""
    if not np.isfinite(ends := _ends(graph, mark)).all():
        return []
    point, metrics = brush.pixels(ends)[-1], brush.painter.fontMetrics()
    width, height = metrics.horizontalAdvance(mark.text) + 4, metrics.height()
    lift = (1 if mark.x is None else 7) * appearance.weight
    above, below = point.imag - lift - height, point.imag + lift
    has_room_above = mark.x is None or above >= area.top() - 2
    is_below = (mark.below or not has_room_above) and below + height <= area.bottom()
    tops = (below, above) if is_below else (above, below)
    left = min(point.real, area.right() - width)
    places = [(left, top) for top in tops] + [(left - width, top) for top in tops]
    if mark.x is not None:
        for shift in _LABEL_SHIFTS:
            beside = point.real + shift * appearance.weight
            places += [(beside, top) for top in (point.imag - height / 2, *tops)]
    usual, *others = (QRectF(x, y, width, height) for x, y in places)
    return [usual, *filter(area.contains, others)]


def _paint_key(brush: Brush, graph: Graph, area: QRectF, appearance: Appearance) -> QRectF:
    """Paint the legend in the emptiest corner, if there is room for it, and return its box."""
    named = [trace for trace in named_once(graph.traces) if trace.label and not graph.is_residual]
    metrics, sample = brush.painter.fontMetrics(), 26 * appearance.weight
    if len(named) < 2 or len(named) * metrics.height() > 0.6 * area.height():
        return QRectF()
    # Labels differ at their start or their end, so a long one loses its middle.
    room = round(area.width() - sample - 6)
    texts = [metrics.elidedText(each.label, Qt.TextElideMode.ElideMiddle, room) for each in named]
    width = sample + max(map(metrics.horizontalAdvance, texts)) + 6
    height = len(named) * metrics.height()
    drawn = brush.pixels(
        np.concatenate([placed(graph, trace.x, trace.y) for trace in graph.traces])
    )

    choices = [_label_boxes(brush, graph, mark, area, appearance) for mark in graph.marks]

    def crowding(box: QRectF) -> tuple[int, int]:
        """Count the labels that it would leave no place for, and the points that it would hide."""
        across, up = drawn.real - box.center().x(), drawn.imag - box.center().y()
        is_hidden = (np.abs(across) < width / 2 + 8) & (np.abs(up) < height / 2 + 8)
        return sum(all(map(box.intersects, each)) for each in choices if each), int(is_hidden.sum())

    boxes = [
        QRectF(
            area.left() + right * (area.width() - width),
            area.bottom() - height - top * (area.height() - height),
            width,
            height,
        )
        for right, top in _CORNERS
        if right or not (top and graph.title)
    ]
    box, flat = min(boxes, key=crowding), Brush(brush.painter, appearance)
    for index, trace in enumerate(named):
        line = QRectF(box.left(), box.top() + index * metrics.height(), width, metrics.height())
        along = np.array([0.4] if trace.pattern == "none" else [0, 0.8])
        _paint_specimen(
            flat, trace, line.left() + sample * along + 1j * line.center().y(), appearance
        )
        brush.painter.setPen(appearance.colour("text"))
        brush.painter.drawText(
            line.adjusted(sample, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, texts[index]
        )
    return box
