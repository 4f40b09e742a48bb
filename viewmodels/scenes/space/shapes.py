"""Builds the 3D shape of each kind of body, in the axes (axial, upward, towards the viewer)."""

import math

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats, Integers
from tanktread.physics.geometry.bodies import Body, RollerPair, SolidRing, SphereRing
from tanktread.physics.geometry.section import Circle
from tanktread.viewmodels.scenes.meridian.surface import shortest_link
from tanktread.viewmodels.scenes.space.parts import Beads, Faces, Paths, Skin, Tubes

AXIS = np.array([1.0, 0.0, 0.0])
DEPTH = np.array([0.0, 0.0, 1.0])
_THETA = np.linspace(0, TURN, 73)
_SPOKES = 4
_SMALLEST_BEAD, _THINNEST_RING = 0.04, 0.014  # radii, as shares of the view's reach


def extent_of(body: Body) -> float:
    """Return the radius of a ball that holds the body as it is drawn, or its company if larger."""
    return math.hypot(max(each.half_size for each in apart(body)), half_depth(body))


def apart(body: Body) -> list[Body]:
    """Return the body and then any company, each alone and centred. A sphere has the radius 0."""
    if not body.company:
        return [body]
    return [SolidRing(centre.imag, section) for section, centre in body.parts]


def half_depth(body: Body) -> float:
    """Return half the drawn length of the infinite rollers, or 0 for any other body."""
    return 1.1 * body.half_size if isinstance(body, RollerPair) else 0.0


def swelling(body: Body, reach: float) -> float:
    """Return the factor by which to thicken the body so that it shows in a view of this reach."""
    least = _THINNEST_RING * reach
    if isinstance(body, SphereRing):
        least = max(least, min(_SMALLEST_BEAD * reach, 0.8 * body.radius * math.sin(body.step / 2)))
    return max(1.0, min(least, 0.3 * body.radius))


def outward_at(azimuth: Floats) -> Floats:
    return np.stack([0 * azimuth, np.cos(azimuth), np.sin(azimuth)], axis=-1)


def placed(points: Complexes, outward: Floats) -> Floats:
    """Map points axial + i·radial into 3D, with `outward` as the radial direction."""
    return points.real[..., None] * AXIS + points.imag[..., None] * outward


def sections(body: Body, count: int, first: float = 0.0) -> tuple[Floats, Floats]:
    """Return the centres of about `count` cross-sections, and their outward directions.

    Round a ring they start `first` steps from the top.
    """
    if isinstance(body, RollerPair):
        depths = np.repeat(half_depth(body) * np.linspace(-0.88, 0.88, count // 2), 2)
        outward = outward_at(np.pi * np.arange(len(depths)))
        return body.radius * outward + depths[:, None] * DEPTH, outward
    outward = outward_at((np.arange(count) + first) * (TURN / count))
    return body.radius * outward, outward


def necklace_beads(body: SphereRing, spins: Floats, swell: float) -> Beads:
    centres, outward = sections(body, body.count)
    return Beads(centres, np.cross(outward, AXIS), spins, swell)


def sphere_skin(radius: float, points: int = 73) -> Skin:
    meridian = np.exp(1j * np.linspace(np.pi, 0, points))  # the way that a section runs
    return revolved(radius * meridian, meridian, np.ones(points))._replace(radius=radius)


def skin_of(body: Body, swell: float) -> Skin:
    if not body.radius:
        return sphere_skin(body.section.half_length)
    theta = _angles(body)
    outline, normals = swell * body.section.point(theta), body.section.normal(theta)
    # The inside of a narrow hole lies in the shade.
    hole = max(body.radius + swell * body.section.extent.inner, 0) / swell
    light = 1 - 0.6 * np.maximum(-normals.imag, 0) ** 2 / (1 + hole)
    if not isinstance(body, RollerPair):
        skin = revolved(outline + 1j * body.radius, normals, light, body.radius > 10)
        return skin._replace(radius=swell, coarse=_coarse(skin, len(theta)))
    outward = outward_at(np.array([0, 0, np.pi, np.pi]))[:, None]
    depths = half_depth(body) * np.array([-1, 1, -1, 1])[:, None, None] * DEPTH
    upper = _grid(2, len(_THETA))
    lower = upper[:, ::-1] + 2 * len(_THETA)  # its mirror image
    return Skin(
        (placed(outline + 1j * body.radius, outward) + depths).reshape(-1, 3),
        placed(normals, outward).reshape(-1, 3),
        np.tile(_THETA, 4),
        np.tile(light, 4),
        np.concatenate([upper, lower]),
        swell,
    )


def revolved(line: Complexes, normals: Complexes, light: Floats, is_large: bool = False) -> Skin:
    # A close-up looks at the top of a large ring, so the points crowd there.
    fine = np.geomspace(1e-4, 0.04, 10) if is_large else np.empty(0)
    azimuth = np.unique(np.concatenate([np.linspace(-np.pi, np.pi, 97), -fine, fine]))
    outward = outward_at(azimuth)[:, None]
    return Skin(
        placed(line, outward).reshape(-1, 3),
        placed(normals, outward).reshape(-1, 3),
        np.tile(np.linspace(0, TURN, len(line)), len(azimuth)),
        np.tile(light, len(azimuth)),
        _grid(len(azimuth), len(line)),
    )


def roller_ends(body: RollerPair, swell: float) -> Faces:
    outward = outward_at(np.array([0, np.pi, 0, np.pi]))
    depths = half_depth(body) * np.array([-1, -1, 1, 1])[:, None] * DEPTH
    return _faces(body, body.radius * outward + depths, outward, swell)


def cut_faces(body: Body, tilt: float, swell: float, *, is_quartered: bool) -> Faces:
    """Return the body's sections by the plane at `tilt`.

    If only a quarter of it is cut away, add those by the plane at right angles to that.
    """
    if not isinstance(body, SphereRing):
        quarters = np.arange(0, 4, 1 if is_quartered and not isinstance(body, RollerPair) else 2)
        outward = outward_at(tilt + quarters * (TURN / 4))
        return _faces(body, body.radius * outward, outward, swell)
    planes = outward_at(tilt + np.array([0, TURN / 4]))
    centres = sections(body, body.count)[0]
    is_cut = np.abs(planes[::-1] @ centres.T) < 0.99 * swell
    plane, sphere = np.nonzero(is_cut if is_quartered else is_cut[:1])
    outward, normals, centres = planes[plane], planes[1 - plane], centres[sphere]
    heights = np.sum(centres * normals, axis=1, keepdims=True)
    return _faces(body, centres - heights * normals, outward, np.sqrt(swell**2 - heights**2))


def rigging(body: Body, swell: float) -> list[Tubes]:
    """Return the rollers' axles, or the necklace's axles and the string between them."""
    if isinstance(body, RollerPair):
        ends = half_depth(body) + swell * np.array([[0.01], [0.6]])
        stubs = [
            [0, height * body.radius, 0] + side * ends * DEPTH
            for height in (1, -1)
            for side in (1, -1)
        ]
        return [Tubes(Paths.of(stubs), 0.11 * swell, "metal")]
    if not isinstance(body, SphereRing):
        return []
    centres, outward = sections(body, body.count)
    along = np.cross(AXIS, outward)
    reach = max(min(1.3 * swell, 0.82 * body.radius * math.tan(body.step / 2)), swell)
    stub = np.array([0.98 * swell, reach])[:, None] * along[:, None]
    axles = np.concatenate([centres[:, None] + stub, centres[:, None] - stub])
    # The string joins the axles' tips by Bézier curves that are nearly circular arcs.
    start, end = centres + reach * along, np.roll(centres - reach * along, -1, axis=0)
    handle = np.linalg.norm(end[0] - start[0]) / (3 * math.cos(body.step / 4) ** 2)
    corners = [start, start + handle * along, end - handle * np.roll(along, -1, axis=0), end]
    share = np.linspace(0, 1, 2 + 48 // body.count)[:, None]
    weights = (1 - share) ** 3, 3 * share * (1 - share) ** 2, 3 * share**2 * (1 - share), share**3
    string = sum(weight * corner[:, None] for weight, corner in zip(weights, corners, strict=True))
    return [
        Tubes(Paths.of(np.asarray(string)), 0.055 * swell, "string"),
        Tubes(Paths.of(axles), 0.11 * swell, "metal"),
    ]


def link(body: Body) -> Tubes:
    """Return the spokes that hold a cargo. Each takes the shortest way to the torus."""
    ends = shortest_link(*body.parts)
    outward = outward_at((np.arange(_SPOKES) + 0.5) * (TURN / _SPOKES))
    radius = min(0.06 + 0.006 * extent_of(body), 0.3 * body.parts[1].section.half_length)
    return Tubes(Paths.of(placed(ends, outward[:, None])), radius, "metal")


def _faces(body: Body, centres: Floats, outward: Floats, sizes: float | Floats) -> Faces:
    section, theta = body.section, _angles(body)
    # The largest discs inside have their centres on the middle line. Going past it leaves no seam.
    depths = section.thickness(theta) * (1 if isinstance(section, Circle) else 1.15)
    rim = section.point(theta)
    lines = rim - depths * section.normal(theta), rim
    return Faces(*(centres[:, None] + placed(sizes * each, outward[:, None]) for each in lines))


def _angles(body: Body) -> Floats:
    """Return the angles θ of an outline. A section that is no circle needs more, for its tips."""
    return _THETA if body.section == Circle() else np.linspace(0, TURN, 3 * len(_THETA) - 2)


def _coarse(skin: Skin, columns: int) -> tuple[Integers, float]:
    """Join every second row and column. Return the triangles, and how far they miss the others."""
    points, normals = (each.reshape(-1, columns, 3) for each in (skin.points, skin.normals))
    along = np.vecdot(points[0, 1::2] - points[0, :-1:2], normals[0, 1::2])
    around = np.vecdot(points[1::2, 0] - points[:-1:2, 0], normals[1::2, 0])
    return _grid(len(points), columns, 2), float(max(np.abs(along).max(), np.abs(around).max()))


def _grid(rows: int, columns: int, step: int = 1) -> Integers:
    index = np.arange(rows * columns).reshape(rows, columns)[::step, ::step]
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    return np.stack([a, c, b, a, d, c], axis=-1).reshape(-1, 3)
