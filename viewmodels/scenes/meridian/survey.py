"""A user's points in the meridian view, with their velocities beside the exact ones."""

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats, Integers, direction
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.studies.comparison import PointComparison
from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.numbers.text import round_up
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.primitives import (
    Fills,
    Glyphs,
    Lines,
    Primitive,
    Style,
    Text,
    rectangle,
)
from tanktread.viewmodels.scenes.common.turn import Turn

_FEW_DOTS, _MOST_DOTS = 200, 1500
_WORST, _FAR_WORSE = 10, 5  # so many points are always shown, if so much worse than the median
# These sizes are in pixels.
_CELL, _SPARSE_ARROW, _SHORTEST_HEADED = 30.0, 44.0, 4.0
_KEY_ROW, _KEY_PAD, _KEY_WORDS = 16.0, 7.0, 62.0
_LONGEST = 2.5  # An arrow is cut off at so many times the usual length.
_EXACT, _MEASURED = (Style("text", 2.6, 0.9), 9.0), (Style("traction", 1.3), 6.0)
"""Each is a style and the size of its heads. One shows round the other where the two agree."""


def survey_primitives(
    survey: PointComparison, bounds: ViewBounds, turn: Turn, units: Units | None
) -> list[Primitive]:
    """Rotate each point about the axis into the plane. A point that is not in the fluid is a cross.

    Others are dots that grow with their error, with arrows if they have a velocity.
    """
    places = _in_plane(survey.points, survey.points)
    placed = np.flatnonzero(np.isfinite(places))
    seen = placed[bounds.distance(places[placed]) == 0]
    known = seen[np.isfinite(survey.errors[seen])]
    if not len(known):
        return _dots(survey, places, seen[:: 1 + len(seen) // _MOST_DOTS])
    errors = survey.errors[known]
    order = np.argsort(errors)[-_WORST:]
    worst = known[order[errors[order] > _FAR_WORSE * np.median(errors)]]
    even, spacing = _evenly(places, seen, _CELL * bounds.pixel)
    shown = np.union1d(even, worst)
    moving = np.intersect1d(shown, known)
    measured, exact = (
        _in_plane(each[moving], survey.points[moving])
        for each in (survey.measured, survey.expected)
    )
    usual = float(np.quantile(np.abs([measured, exact]), 0.9)) if len(moving) else 0.0
    if not usual:
        return _dots(survey, places, shown)
    length = min(0.85 * spacing, _SPARSE_ARROW * bounds.pixel)
    factor, unit = fitting(units, "vₛ", usual)
    speed = round_up(0.6 * factor * usual, (1, 2, 5, 10))
    return [
        *_dots(survey, places, shown),
        *_arrows(places[moving], exact * (length / usual), length, bounds.pixel, *_EXACT),
        *_arrows(places[moving], measured * (length / usual), length, bounds.pixel, *_MEASURED),
        *_key(speed / factor * length / usual, f"{speed:g} {unit}", bounds, turn),
    ]


def _in_plane(vectors: Floats, points: Floats) -> Complexes:
    """Return vectors as axial + i·radial, once their points have been turned into the plane."""
    if points.shape[1] == 2:
        return vectors[:, 0] + 1j * vectors[:, 1]
    across = np.nan_to_num(points[:, 0] + 1j * points[:, 1])
    upward = direction(across) * np.where(across.real < 0, -1, 1)
    return vectors[:, 2] + 1j * (vectors[:, 0] * upward.real + vectors[:, 1] * upward.imag)


def _evenly(places: Complexes, rows: Integers, cell: float) -> tuple[Integers, float]:
    """Thin points to about one in a `cell`, and return them with the distance between them.

    A grid of points keeps every so many of its lines, and so stays a grid.
    """
    points, sides = places[rows], []
    for along in (points.real, points.imag):
        lines = np.unique(np.round(along / cell, 4))
        step = float(np.median(np.diff(lines))) * cell if len(lines) > 1 else cell
        side = step * np.ceil(0.9 * cell / step)
        sides.append(((along - along.min()) / side, side))
    (across, width), (up, height) = sides
    cells = np.rint(across) + 1j * np.rint(up)
    nearest_first = np.argsort(np.abs(across + 1j * up - cells), kind="stable")
    kept = rows[nearest_first[np.unique(cells[nearest_first], return_index=True)[1]]]
    spread = np.sqrt(np.ptp(points.real) * np.ptp(points.imag) / len(kept))
    return kept, float(max(min(width, height), spread))


def _dots(survey: PointComparison, places: Complexes, shown: Integers) -> list[Primitive]:
    errors = np.nan_to_num(survey.errors)
    grade = np.ceil(4 * np.sqrt(errors[shown] / (errors.max() or 1)))
    fluid = ~survey.inside[shown]
    step = 0.75 * min(1.0, _FEW_DOTS / max(len(shown), 1)) ** 0.5  # or a dense field hides the flow
    dots: list[Primitive] = [
        Glyphs("disc", places[shown][fluid & (grade == k)], styles.SURVEY, 2.5 + step * k)
        for k in range(5)
    ]
    return [*dots, Glyphs("cross", places[shown][~fluid], styles.SURVEY, 6.0)]


def _arrows(
    roots: Complexes, arrows: Complexes, usual: float, pixel: float, style: Style, head: float
) -> list[Primitive]:
    """Draw arrows. One that is far too long is cut off, and has no head."""
    lengths, ways = np.abs(arrows), direction(arrows)
    is_cut = lengths > _LONGEST * usual
    tips = roots + ways * np.minimum(lengths, _LONGEST * usual)
    has_head = ~is_cut & (lengths > _SHORTEST_HEADED * pixel)
    ends = np.where(has_head, tips - 2 * pixel * ways, tips)  # or the shaft would blunt the head
    return [
        Lines(list(np.column_stack([roots, ends])), style),
        Glyphs("arrowhead", ends[has_head], style, head, ways[has_head]),
    ]


def _key(length: float, speed: str, bounds: ViewBounds, turn: Turn) -> list[Primitive]:
    """Draw an arrow of each kind and its `speed`, in the bottom right corner as that is seen."""
    pixel, inner = bounds.pixel, bounds.grown(-_KEY_PAD)
    corners = np.array([inner.left + 1j * inner.bottom, inner.right + 1j * inner.top]) * turn
    arrow = length / pixel
    size = complex(arrow + _KEY_WORDS + 3 * _KEY_PAD, 3 * _KEY_ROW + _KEY_PAD)
    if min(bounds.width, bounds.height) < 1.3 * size.real * pixel:
        return []
    origin = complex(corners.real.max() - size.real * pixel, corners.imag.min())

    def at(seen: complex | Complexes) -> Complexes:
        return np.atleast_1d((origin + pixel * seen) / turn)

    box = at(rectangle(0j, size))
    key: list[Primitive] = [
        Fills([box], Style("canvas")),
        Lines([np.append(box, box[0])], Style("muted", 0.7)),
    ]
    for row, (word, look) in enumerate((("Exact", _EXACT), ("Measured", _MEASURED)), 1):
        start = complex(_KEY_PAD, _KEY_PAD / 2 + (row + 0.5) * _KEY_ROW)
        key += _arrows(at(start), np.array([length / turn]), length, pixel, *look)
        key.append(
            Text(word, complex(at(start + arrow + _KEY_PAD)[0]), styles.COURSE_NAME, align="left")
        )
    place = complex(at(complex(_KEY_PAD, (_KEY_PAD + _KEY_ROW) / 2))[0])
    return [*key, Text(speed, place, styles.COURSE_NAME, align="left")]
