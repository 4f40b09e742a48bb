"""What a user's program can see of Tanktread, through its public names and its command line alone.

`scripts/pin_release.py` records this at a release, and tests/released compares with the records.
"""

import contextlib
import csv
import inspect
import io
import json
import re
import shlex
from functools import cache
from pathlib import Path

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOLegacy import vtkDataSetReader

import tanktread.physics
from support.command import ROOT
from tanktread.main import main
from tanktread.ui import plot

DATA = ROOT / "tests" / "data"
RECORDS = DATA / "released"
VERSION_1, VERSION_2, VERSION_3 = (DATA / f"version{number}" for number in (1, 2, 3))
KINDS = "torus", "necklace", "disks"
COMMANDS = (
    "",
    *(f"{verb} {kind}" for verb in ("solve", "sweep", "sample", "fit") for kind in KINDS),
    *("export", "figure", "validate", "install-launcher"),
)
OUTPUTS = (
    *(f"solve {kind}{more}" for kind in KINDS for more in ("", " --json", " --json --preset cell")),
    "solve necklace --gap 1 --spins 1 0 1",
    "solve necklace --gap 1 --spins 1 0 1 --json",
    "sweep torus --aspect 2:3:2 --preset cell -o out.csv",
    "sweep disks --aspect 2:3:2 -o out.csv",
    "sweep necklace --spheres 2:3 --gap 1 -o out.csv",
    "sweep necklace --gap 1:2:2 --spins 1 0 1 --preset cell -o out.csv",
    "sample torus --points space.csv -o out.csv",
    "sample necklace --gap 1 --points space.csv --preset cell -o out.csv",
    "sample disks --points plane.csv -o out.csv",
    *(
        f"export {kind} -o out.{end}"
        for kind in ("torus", "disks")
        for end in ("csv", "npz", "vtk")
    ),
    "export necklace --gap 1 --spins 1 0 1 -o out.csv",
    "export necklace --gap 1 --spins 1 0 1 --path 2 -o out.csv",
    "export {talk} --slide 12 --aspect 2 -o out.npz",
    "export {talk} --slide 5 --mode pump -o out.csv",
    "export {sparse} --slide 6 -o out.csv",
    "export {sparse} --slide 7 -o out.npz",
    "solve torus --surroundings tube --clearance 1",
    "solve torus --preset bench --tank-diameter 12cm --json",
    "solve torus --elongation 2 --surroundings wall --clearance 2 --json",
    "solve torus --stroke 1+A*cos(theta) --let A=0.5 --json",
    "solve necklace --gap 1 --surroundings wall --clearance 2 --tilt 40",
    "solve necklace --gap 1 --surroundings free-surface --clearance 2 --tilt 40 --twist 9 --json",
    "sweep torus --surroundings tube --clearance 1:2:2 --preset bench -o out.csv",
    "sweep necklace --gap 1 --surroundings wall --clearance 2 --tilt 0:90:2 -o out.csv",
    "export torus --surroundings wall --clearance 2 -o out.npz",
    "export necklace --gap 1 --surroundings wall --clearance 8 --tilt 80 --path 1 -o out.csv",
    "fit torus --data {bench} --radius 5mm --surface-speed 1cm/s --viscosity 9Pa*s "
    "--free surface-speed --json",
    "solve torus --preset bench --body-density 1200kg/m3 --load 1mN --json",
    "solve torus --steer 0.5 --weight 3 --righting 2 --lean 20 --json",
    "solve torus --outline teardrop --company cargo --distance 4 --json",
    "sweep torus --company torus --distance 5:6:2 -o out.csv",
    "export torus --steer 0.5 --path 1 -o out.csv",
    "validate --json",
)
_FILES = {
    "talk": VERSION_1 / "talk.tanktread",
    "sparse": VERSION_1 / "sparse.tanktread",
    "bench": DATA / "measured" / "bench.csv",
}


def run(line):
    """The standard output of a command that succeeds."""
    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.suppress(SystemExit):
        assert main(shlex.split(line)) == 0, line
    return output.getvalue()


@cache
def validation():
    """The output of `validate --json`, which is slow and so is kept."""
    return run("validate --json")


def api():
    """The arguments of every exported function, class and method. An attribute has none."""
    found = {f"plot.{name}": _arguments(getattr(plot, name)) for name in plot.__all__}
    for name in tanktread.physics.__all__:
        thing = getattr(tanktread.physics, name)
        is_error = isinstance(thing, type) and issubclass(thing, Exception)
        found[name] = [] if is_error else _arguments(thing)
        if isinstance(thing, type) and not is_error:
            for member in {*dir(thing), *getattr(thing, "__dataclass_fields__", ())}:
                value = getattr(thing, member, None)
                if not member.startswith("_"):
                    found[f"{name}.{member}"] = _arguments(value) if callable(value) else []
    return dict(sorted(found.items()))


def _arguments(function):
    """Such as "*order=None" for one that must be named."""
    return [
        {each.KEYWORD_ONLY: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        + each.name
        + ("" if each.default is each.empty else f"={each.default!r}")
        for each in inspect.signature(function).parameters.values()
        if not each.name.startswith("_")
    ]


def flags(command):
    """Each flag in the help, and each of its choices."""
    listed = re.findall(r"^  (-.*?)(?:  |$)", run(f"{command} --help"), re.MULTILINE)
    found = set()
    for line in listed:
        names = re.findall(r"(?<![\w-])--?[a-z][\w-]*", line)
        choices = re.search(r"\{(.*?)\}", line)
        found |= {*names, *(f"{names[0]} {c}" for c in (choices[1].split(",") if choices else ()))}
    return sorted(found)


def output_keys(line):
    """The keys or columns of a command's output, in their order. It works in the present folder."""
    Path("space.csv").write_text("x,y,z,v_x,v_y,v_z\n5,0,1,0,0,1\n6,1,1,0,0,1\n")
    Path("plane.csv").write_text("x,y,v_x,v_y\n5,0,1,0\n6,1,1,0\n")
    files = {name: shlex.quote(str(path)) for name, path in _FILES.items()}
    printed = validation() if line == "validate --json" else run(line.format(**files))
    if "--json" in line:
        return list(dict.fromkeys(_json_keys(json.loads(printed))))
    if line.endswith(".csv"):
        return list(_rows("out.csv")[0])
    if line.endswith(".npz"):
        with np.load("out.npz") as arrays:
            return list(arrays)
    if line.endswith(".vtk"):
        return _vtk_keys("out.vtk")
    return [row.split()[0] for row in printed.splitlines()[1:]]


def _json_keys(data, place=""):
    if isinstance(data, dict):
        for key, value in data.items():
            yield place + key
            yield from _json_keys(value, f"{place}{key}.")
    elif isinstance(data, list):
        for item in data:
            yield from _json_keys(item, place)


def _vtk_keys(name):
    reader = vtkDataSetReader()
    reader.SetFileName(name)
    reader.Update()
    points, about = reader.GetOutput().GetPointData(), reader.GetOutput().GetFieldData()
    settings = json.loads(vtk_to_numpy(about.GetArray("settings")).tobytes())
    return [*(points.GetArrayName(k) for k in range(points.GetNumberOfArrays())), *settings]


def _rows(name):
    with Path(name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))
