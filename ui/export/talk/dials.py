"""The necklace's spins as a ring of dials."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, hsv_to_rgb, rgb_to_hsv
from matplotlib.patches import Circle, Polygon

from tanktread.physics.base.arrays import Floats
from tanktread.ui.export.axes.painter import MatplotlibPainter, xy
from tanktread.ui.export.talk.sheet import size_of
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.scenes.common.dials import Dial, Torque, ring_of_dials

_ACROSS = np.linspace(-1, 1, 48)


def draw_dials(
    sheet: Axes, box: Area, spins: Floats, torques: list[Torque], painter: MatplotlibPainter
) -> None:
    room, corner = complex(*size_of(box)), complex(box.left, box.top)
    centres, radius = ring_of_dials(len(spins), room)
    middle, ring = corner + room / 2, abs(centres[0] - room / 2)
    string = painter.colour("string")
    sheet.add_patch(
        Circle((middle.real, middle.imag), ring, fc="none", ec=string, lw=max(radius / 14, 1))
    )
    for centre, spin, torque in zip(
        (corner + centres).tolist(), spins.tolist(), torques, strict=True
    ):
        dial = Dial(centre, (centre - middle) / ring, radius, spin, torque=torque)
        _draw_dial(sheet, dial, painter)
        amber, place = painter.colour("closed"), dial.torque_place
        sheet.plot(*xy(dial.gauge).T, c=amber, lw=radius / 12, solid_capstyle="butt")
        size = min(dial.torque_size, 18)
        sheet.text(
            place.real, place.imag, dial.torque_text, c=amber, size=size, ha="center", va="center"
        )


def _draw_dial(sheet: Axes, dial: Dial, painter: MatplotlibPainter) -> None:
    x, y, radius = dial.centre.real, dial.centre.imag, dial.radius
    sheet.plot(*xy(dial.axle).T, c=painter.colour("metal"), lw=radius / 5, solid_capstyle="round")
    hue, saturation, value = rgb_to_hsv(painter.theme.rgb(dial.colour))
    ends = hsv_to_rgb([(hue, saturation, min(gain * value, 1)) for gain in (1.18, 1 / 2.1)])
    places = dial.centre + radius * (_ACROSS + 1j * _ACROSS[:, None])
    sphere = sheet.imshow(
        LinearSegmentedColormap.from_list("", ends)(abs(places - dial.highlight) / (1.6 * radius)),
        extent=(x - radius, x + radius, y + radius, y - radius),
        aspect="auto",
        interpolation="bilinear",
        zorder=3,
    )
    sphere.set_clip_path(Circle((x, y), radius, transform=sheet.transData))
    if (arrow := dial.arrow) is not None:
        sheet.add_patch(Polygon(xy(arrow), fc="white", lw=0, zorder=4))
    if dial.number:
        place, size = dial.number_place, min(dial.number_size, painter.font)
        sheet.text(
            place.real, place.imag, dial.number, c="white", size=size, ha="center", va="center"
        )
