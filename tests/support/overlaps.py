"""What a referee would remark on in a page, found from matplotlib's own bounding boxes."""

from itertools import combinations

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.legend import Legend
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from tanktread.ui.export.page.journal import JournalFigure
from tanktread.ui.export.page.style import house_style


def drawn_page(slide):
    with house_style():
        page = JournalFigure(slide)
        page.figure.draw_without_rendering()
    return page


def all_words(page):
    return {text.get_text() for text in page.figure.findobj(Text)}


def legends_of(page):
    return page.figure.findobj(Legend)


def entries(legend):
    return [text.get_text() for text in legend.findobj(Text) if text.get_text()]


def faults(page):
    figure, found = page.figure, []
    words = [pair for axes in figure.axes for pair in _words(axes)]
    words += [(text.get_text(), text.get_window_extent()) for text in figure.texts]
    words += [(f"legend {entries(each)}", each.get_window_extent()) for each in legends_of(page)]
    for name, box in words:
        if not (
            figure.bbox.padded(0.5).contains(*box.p0) and figure.bbox.padded(0.5).contains(*box.p1)
        ):
            found.append(f"{name} is off the page")
    for (one, first), (other, second) in combinations(words, 2):
        if first.padded(-0.5).overlaps(second.padded(-0.5)):
            found.append(f"{one} overlaps {other}")
    for one, other in combinations(figure.axes, 2):
        if one.bbox.overlaps(other.bbox):
            found.append("two plots overlap")
    for axes in (part.axes for part in page.parts if part.graph):
        for name, box in words:
            if any(_hides(box, axes, *each) for each in _data(axes)):
                found.append(f"{name} hides data")
    for legend in legends_of(page):
        if len(set(entries(legend))) < len(entries(legend)):
            found.append(f"an entry appears twice in {entries(legend)}")
    return found


def _words(axes):
    texts = [*axes.texts, *(t for t in axes.get_children() if _is_title(t, axes))]
    for axis in (axes.xaxis, axes.yaxis) if axes.axison else ():
        low, high = sorted(axis.get_view_interval())
        ticks = [tick for tick in axis.get_major_ticks() if low <= tick.get_loc() <= high]
        texts += [axis.label, *(label for tick in ticks for label in (tick.label1, tick.label2))]
    shown = [text for text in texts if text.get_visible() and text.get_text()]
    return [(repr(text.get_text()), text.get_window_extent()) for text in shown]


def _is_title(artist, axes):
    return isinstance(artist, Text) and artist.get_text() == axes.get_title("left")


def _data(axes):
    """Paths in pixels, each with the radius of its markers, or with none for a line."""
    for line in axes.lines:
        if line.get_transform() is not axes.transData or line.get_zorder() < 2:
            continue
        points = axes.transData.transform(line.get_xydata())
        if line.get_linestyle() != "None":
            yield points, None
        elif len(points):
            yield points, line.get_markersize() / 2 * axes.figure.dpi / 72
    for bars in (each for each in axes.collections if isinstance(each, LineCollection)):
        yield from (
            (axes.transData.transform(bar), None) for bar in bars.get_segments() if len(bar)
        )


def _hides(box, axes, points, radius):
    seen = Bbox.intersection(box, axes.bbox)
    if seen is None or min(seen.size) < 1:
        return False
    if radius is not None:
        return seen.padded(0.7 * radius).count_contains(points[np.isfinite(points).all(axis=1)]) > 0
    return Path(points).intersects_bbox(seen, filled=False)
