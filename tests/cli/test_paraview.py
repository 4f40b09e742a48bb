"""Files for ParaView, as VTK itself reads, contours and traces them."""

import json

import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkContourFilter, vtkFeatureEdges, vtkMassProperties
from vtkmodules.vtkFiltersFlowPaths import vtkStreamTracer
from vtkmodules.vtkIOLegacy import vtkDataSetReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader

from tanktread.physics import Necklace, Torus


def read(name):
    reader = vtkDataSetReader() if name.endswith("vtk") else vtkXMLPolyDataReader()
    reader.SetFileName(name)
    reader.Update()
    return reader.GetOutput()


def through(stage, data):
    stage.SetInputData(data)
    stage.Update()
    return stage


def points_of(data):
    return vtk_to_numpy(data.GetPoints().GetData())


def field(data, name):
    return vtk_to_numpy(data.GetPointData().GetArray(name))


def description(data):
    lines = data.GetFieldData().GetAbstractArray("description")
    return [lines.GetValue(index) for index in range(lines.GetNumberOfValues())]


def traced(grid, start, length):
    tracer = vtkStreamTracer()
    tracer.SetStartPosition(*start)
    tracer.SetMaximumPropagation(length)
    tracer.SetIntegratorTypeToRungeKutta4()
    return points_of(through(tracer, grid).GetOutput())


def test_the_grid_is_exact_in_the_fluid_and_can_be_traced_beside_the_body(tanktread):
    tanktread("export torus -o f.vtk")
    grid, solution = read("f.vtk"), Torus().solve()
    exact = solution.velocity(points_of(grid))
    inside = np.isnan(exact[:, 0])
    assert np.abs(field(grid, "velocity") - exact)[~inside].max() < 1e-12
    assert np.array_equal(field(grid, "inside"), inside)
    assert not grid.IsPointVisible(int(field(grid, "distance").argmin()))
    line = traced(grid, (3, 0, -4.5), 20)
    assert line[-1, 2] > 4
    assert np.ptp(solution.stream_function(line)) < 0.05

    lap = traced(grid, (3.01, 0, 0), 7)
    offsets = np.hypot(lap[:, 0], lap[:, 1]) - 2 + 1j * lap[:, 2]
    assert np.ptp(np.unwrap(np.angle(offsets))) > 2 * np.pi
    assert np.abs(np.abs(offsets) - 1).max() < 0.05

    contour = vtkContourFilter()
    contour.SetInputArrayToProcess(0, 0, 0, 0, "distance")
    contour.SetValue(0, 0)
    body = through(vtkMassProperties(), through(contour, grid).GetOutput())
    assert body.GetSurfaceArea() == pytest.approx(8 * np.pi**2, 0.01)


@pytest.mark.parametrize("name", ["f.vtk", "f.vtp"])
def test_the_settings_are_text(tanktread, name):
    assert tanktread(f"export disks --stroke '1 + cos θ' -o {name}")[0] == 0
    assert {"stroke = 1 + cos θ", "frame = body"} <= set(description(read(name)))


def test_our_own_grid_can_be_sampled_and_keeps_its_json(tanktread):
    tanktread("export disks -o f.vtk")
    settings = vtk_to_numpy(read("f.vtk").GetFieldData().GetArray("settings"))
    assert json.loads(settings.tobytes())["frame"] == "body"
    status, output, messages = tanktread("sample disks --points f.vtk -o exact.csv")
    assert status == 0
    assert "largest 0 " in output + messages


@pytest.mark.parametrize(
    ("line", "swimmer", "volume"),
    [("torus", Torus(), 4 * np.pi**2), ("necklace --gap 1", Necklace(gap=1), 16 * np.pi / 3)],
)
def test_the_surface_is_closed_and_its_traction_sums_to_the_drag(tanktread, line, swimmer, volume):
    tanktread(f"export {line} --mode glider -o body.vtp")
    surface = read("body.vtp")
    edges = vtkFeatureEdges()
    edges.FeatureEdgesOff()
    assert through(edges, surface).GetOutput().GetNumberOfCells() == 0
    triangles = vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    a, b, c = points_of(surface)[triangles.T]
    areas = np.cross(b - a, c - a) / 2
    assert (areas * a).sum() / 3 == pytest.approx(volume, 3e-3)
    assert ((areas * field(surface, "normal")[triangles[:, 0]]).sum(axis=1) > 0).all()
    force = np.linalg.norm(areas, axis=1) @ field(surface, "traction")[triangles].mean(axis=1)
    assert force == pytest.approx([0, 0, swimmer.solve().drag], rel=3e-3, abs=1e-6)
