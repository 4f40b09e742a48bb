"""Tori with any section and surroundings, and quadratures that know nothing of their solver."""

from typing import NamedTuple

import numpy as np

from tanktread.physics import FreeSurface, Torus, Tube, Wall

LOPSIDED = "1 + 0.4sin θ + 0.3cos 2θ"
KINDS = {"tube": Tube, "wall": Wall, "free-surface": FreeSurface}


def torus_of(row):
    """From a row of reference values."""
    kind = KINDS.get(row.get("surroundings"))
    boundary = kind(row["clearance"]) if kind else None
    return Torus(row["aspect"], row["stroke"], elongation=row["elongation"], surroundings=boundary)


def meridian(r, z):
    return np.stack(np.broadcast_arrays(r, 0.0, z), axis=-1).astype(float)


def tube_radius(torus):
    return torus.aspect + 1 + torus.surroundings.clearance


def plane_level(torus):
    return -torus.elongation - torus.surroundings.clearance


class Skin(NamedTuple):
    points: np.ndarray
    normals: np.ndarray
    areas: np.ndarray
    treading: np.ndarray


def skin(torus, count=600):
    theta, e = (np.arange(count) + 0.37) * 2 * np.pi / count, torus.elongation
    sine, cosine = np.sin(theta), np.cos(theta)
    w, r = np.hypot(sine, e * cosine), torus.aspect + cosine
    treading = torus.profile(theta)[:, None] * meridian(-sine / w, e * cosine / w)
    normals = meridian(e * cosine / w, sine / w)
    return Skin(meridian(r, e * sine), normals, 4 * np.pi**2 * r * w / count, treading)


def on_the_boundary(torus, count=40):
    """Points of it, near and far, and its unit normal into the fluid."""
    along = np.sinh(np.linspace(-4, 4, count))
    if isinstance(torus.surroundings, Tube):
        return meridian(tube_radius(torus), along), np.array([-1.0, 0, 0])
    return meridian(np.abs(torus.aspect + along), plane_level(torus)), np.array([0, 0, 1.0])


def depth_in_fluid(torus, r, z):
    """Negative inside the body or beyond the boundary."""
    depth = np.hypot(np.abs(r) - torus.aspect, z / torus.elongation) - 1
    if isinstance(torus.surroundings, Tube):
        return np.minimum(depth, tube_radius(torus) - np.abs(r))
    return np.minimum(depth, z - plane_level(torus)) if torus.surroundings else depth


def fluid_quadrature(torus, count=24):
    """Points and volumes over all the fluid: inside the ring, outside it, ahead and behind."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    t, dt = (nodes + 1) / 2, weights / 2
    s, e, boundary = torus.aspect, torus.elongation, torus.surroundings

    def span(start, length, way=1):
        if np.isinf(length):
            return start + way * 2 * t / (1 - t), 2 * dt / (1 - t) ** 2
        return start + way * length * t, length * dt

    top = tube_radius(torus) if isinstance(boundary, Tube) else np.inf
    ahead = boundary.clearance if isinstance(boundary, Wall | FreeSurface) else np.inf
    lines = []
    for first in (-np.pi / 2, 0):
        for angle, weight in zip(*span(first, np.pi / 2), strict=True):
            z, dz, half = e * np.sin(angle), e * np.cos(angle) * weight, np.cos(angle)
            lines += [(z, dz, *span(0, s - half)), (z, dz, *span(s + half, top - s - half))]
    for ends in (span(-e, ahead, -1), span(e, np.inf)):
        for z, dz in zip(*ends, strict=True):
            lines += [(z, dz, *span(0, s)), (z, dz, *span(s, top - s))]
    points = np.concatenate([meridian(r, z) for z, _, r, _ in lines])
    return points, np.concatenate([2 * np.pi * r * dr * dz for _, dz, r, dr in lines])
