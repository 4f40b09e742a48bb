"""Derivatives and integrals that know nothing of the solvers' series."""

import numpy as np

from tanktread.physics import Disks, Necklace


def gradient(field, points, step=2e-3):
    """Fourth order. The last axis of the result is the direction of the derivative."""
    parts = []
    for shift in step * np.eye(points.shape[-1]):
        near = field(points + shift) - field(points - shift)
        far = field(points + 2 * shift) - field(points - 2 * shift)
        parts.append((8 * near - far) / (12 * step))
    return np.stack(parts, axis=-1)


def laplacian(field, points, step=1e-2):
    total = 0
    for shift in step * np.eye(points.shape[-1]):
        near = field(points + shift) + field(points - shift)
        far = field(points + 2 * shift) + field(points - 2 * shift)
        total += (16 * near - far - 30 * field(points)) / (12 * step**2)
    return total


def surface(swimmer, count=400):
    """Points, normals, areas and the stroke's velocity: of the torus, a disk or sphere 0."""
    if isinstance(swimmer, Necklace):
        cosine, weights = np.polynomial.legendre.leggauss(40)
        cosine, angle = np.meshgrid(cosine, np.arange(80) * np.pi / 40)
        sine = np.sqrt(1 - cosine**2)
        normals = np.stack([sine * np.cos(angle), cosine, sine * np.sin(angle)], -1).reshape(-1, 3)
        points = normals + np.array([swimmer.aspect, 0, 0])
        return points, normals, np.tile(weights, 80) * np.pi / 40, np.cross([0, -1, 0], normals)
    theta = np.arange(count) * 2 * np.pi / count
    sine, cosine, u = np.sin(theta), np.cos(theta), swimmer.profile(theta)[:, None]
    area = np.full(count, 2 * np.pi / count)
    if isinstance(swimmer, Disks):
        normals = np.c_[sine, cosine]
        return normals + np.array([0, swimmer.aspect]), normals, area, u * np.c_[cosine, -sine]
    normals = np.c_[cosine, 0 * theta, sine]
    points = normals + np.array([swimmer.aspect, 0, 0])
    return points, normals, area * 2 * np.pi * points[:, 0], u * np.c_[-sine, 0 * theta, cosine]


def meridian_quadrature(aspect, count=48):
    """Axial and radial places with areas, over all the fluid above the axis."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    focus, top = np.sqrt(aspect**2 - 1), np.arccosh(aspect)
    xi, eta = np.meshgrid((nodes + 1) * top / 2, np.r_[nodes + 1, -nodes - 1] * np.pi / 2)
    scale = focus / (np.cosh(xi) - np.cos(eta))
    area = np.outer(np.r_[weights, weights] * np.pi / 2, weights * top / 2) * scale**2
    return (scale * np.sin(eta)).ravel(), (scale * np.sinh(xi)).ravel(), area.ravel()


def fluid_points(solution, count=12, seed=0):
    """At least 0.2 from any surface."""
    reach = solution.swimmer.aspect + 2
    points = np.random.default_rng(seed).uniform(-reach, reach, (20 * count, solution.dimensions))
    shifts = 0.35 * np.concatenate([np.eye(solution.dimensions), -np.eye(solution.dimensions)])
    clear = np.isfinite(solution.pressure(points[:, None] + shifts)).all(axis=1)
    return points[clear][:count]
