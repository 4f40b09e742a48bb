"""What differs about a meridian view on paper: its limits, its upper half, and its notes."""

from tanktread.physics import InputError
from tanktread.physics.analysis.planes.grid import REACH
from tanktread.physics.geometry.bodies import Body
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.document.model.figure import PrintOptions
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.naming import is_file_name
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.meridian.request import bounds_of

_THINNEST = 50


def axis_names(body: Body, is_upper_half: bool) -> tuple[str, str]:
    """Return the names of the axes. In the upper half of a 3D body's plane, the height is r."""
    along, up, _ = body.axis_names
    return along, "r" if is_upper_half and body.dimensions == 3 else up


def printed_bounds(
    viewport: Viewport, size: Size, printing: PrintOptions, factor: float, body: Body
) -> ViewBounds:
    """Return bounds that fill `size` within the author's limits, which are `factor` × length."""
    wanted = [
        None if end is None else end / factor for end in (*printing.x_limits, *printing.y_limits)
    ]
    if wanted == [None] * 4 and not printing.upper_half:
        return bounds_of(viewport, size, body)
    usual = (
        _upper_half(viewport, size, wanted)
        if printing.upper_half
        else bounds_of(viewport, Size(1, 1))
    )
    left, right, bottom, top = (
        own if end is None else end for end, own in zip(wanted, usual, strict=False)
    )
    bottom = max(bottom, 0) if printing.upper_half else bottom
    width, height, reach = right - left, top - bottom, REACH * body.half_size
    is_near = max(map(abs, (left, right, bottom, top))) < 2 * reach
    if not (is_near and 1e-4 < width < reach and width / _THINNEST < height < _THINNEST * width):
        raise InputError("these limits make the meridian view empty, or far too thin or large")
    return ViewBounds(left, right, bottom, top, max(width / size.width, height / size.height))


def printed_notes(notes: list[str], subject: Subject) -> list[str]:
    name = subject.survey.name if subject.survey else ""
    return [note.removeprefix(f"{name}: ") if is_file_name(name) else note for note in notes]


def _upper_half(viewport: Viewport, size: Size, wanted: list[float | None]) -> ViewBounds:
    """Return bounds from the axis up to the top of the view, or to suit the `wanted` limits."""
    left, right, bottom, top = wanted
    shape, bottom = size.width / size.height, max(bottom or 0.0, 0.0)
    if top is None and left is not None and right is not None:
        top = bottom + (right - left) / shape
    top = abs(viewport.y) + viewport.reach if top is None else top
    width = (top - bottom) * shape
    if left is None:
        left = viewport.x - width / 2 if right is None else right - width
    return ViewBounds(left, left + width, bottom, top, 0.0)
