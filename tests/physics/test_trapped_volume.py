"""The trapped volume of small and thin eddies, beside counted cells and traced outlines."""

import heapq

import numpy as np
import pytest

from tanktread.physics import Cargo, Gravity, Partner, Torus, Tube, Wall
from tanktread.physics.analysis.planes.stagnation import stagnation_points
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.planes.trapped import trapped_outlines


def water_level(values):
    """Flood rows of `values` that are each a loop, and drain them over the last row."""
    rows, columns = values.shape
    level = values.tolist()
    is_reached = [[row == rows - 1] * columns for row in range(rows)]
    shore = sorted((value, rows - 1, column) for column, value in enumerate(level[-1]))
    while shore:
        height, row, column = heapq.heappop(shore)
        for i in range(max(row - 1, 0), min(row + 2, rows)):
            for j in (column - 1, column, (column + 1) % columns):
                if not is_reached[i][j]:
                    is_reached[i][j], level[i][j] = True, max(level[i][j], height)
                    heapq.heappush(shore, (level[i][j], i, j % columns))
    return np.array(level)


def counted_beside(flow, part, depth, rows=110, columns=250):
    """Count the cells within `depth` of a part that lie in a pool of ψ or of −ψ."""
    first, last = part.angles
    curve = part.section.at(first + (np.arange(columns) + 0.5) * (last - first) / columns)
    heights = np.append(0, np.geomspace(depth / 1000, depth, rows))[:, None]
    steps = np.gradient(heights, axis=0)
    cells = part.centre + curve.points + heights * curve.normals
    psi = flow.psi_at(cells.ravel()).reshape(cells.shape)
    psi[0] = psi[0].mean()
    is_trapped = (water_level(psi) > psi) | (water_level(-psi) > -psi)
    widths = curve.stretches * (1 + heights * curve.curvatures) * (last - first) / columns
    is_trapped[0] = is_trapped[1]
    steps[0] /= 2
    return 2 * np.pi * (cells.imag * widths * steps)[is_trapped].sum()


@pytest.mark.parametrize(
    ("torus", "depth"),
    [
        (Torus(2, "0.3 + cos 2θ", gravity=Gravity(3e4)), 0.2),
        (Torus(2.43, "0.74 + cos(4θ + 0.24)", gravity=Gravity(2877)), 0.5),
        (Torus(2, outline="bean", gravity=Gravity(3e4)), 0.2),
        (Torus(1.29, "0.63 + cos(2θ + 3.25)", outline="bean", gravity=Gravity(-3157)), 0.2),
        (Torus(2, company=Cargo(0.8, 2), gravity=Gravity(3e4)), 0.2),
    ],
    ids=["reversing", "thick and thin", "dent", "dent and reversing", "cargo"],
)
def test_thin_eddies_under_a_heavy_load_by_counting_cells(torus, depth):
    solution = torus.solve(1e-8)
    flow = solution.flow("swimmer")
    counted = counted_beside(flow, flow.domain.parts[0], depth)
    assert solution.trapped_volume == pytest.approx(counted, 5e-3)


@pytest.mark.parametrize(
    "torus",
    [
        Torus(20, gravity=Gravity(-900)),
        Torus(1.44, "0.61 + cos(4θ + 0.86)", gravity=Gravity(229)),
        Torus(2, "0.3 + cos 2θ", surroundings=Tube(0.3)),
        Torus(2, surroundings=Wall(0.3)),
        Torus(2, company=Cargo(0.5, 0.3, held=False)),
        Torus(2, company=Partner(2, 3)),
    ],
    ids=str,
)
def test_thick_eddies_hold_what_their_traced_outlines_do(torus):
    solution = torus.solve(1e-7)
    flow = solution.flow("swimmer")
    table = VelocityTable(flow, flow.densest, 0.0)
    outlines = [each.halved() for each in trapped_outlines(table, stagnation_points(table))]
    # A polygon's error falls as the square of its edges, so extrapolate.
    traced = sum(4 * each.halved().volume() - each.volume() for each in outlines) / 3
    assert solution.trapped_volume == pytest.approx(traced, 1e-5)
