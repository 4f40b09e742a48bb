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
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from PIL import Image
from pypdf import PdfReader
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOLegacy import vtkDataSetReader

import tanktread.physics
from support.command import ROOT
from tanktread.main import main

RECORDS, VERSION_1 = ROOT / "tests" / "data" / "released", ROOT / "tests" / "data" / "version1"
KINDS = "torus", "necklace", "disks"
COMMANDS = (
    "",
    *(f"{verb} {kind}" for verb in ("solve", "sweep", "sample") for kind in KINDS),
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
    "validate --json",
)
PROJECTS = {"project.tanktread": 3, "sparse.tanktread": 7, "talk.tanktread": 13}
SLIDES = (
    *(f"{name} --slide {k + 1}" for name, count in PROJECTS.items() for k in range(count)),
    *(f"figure.{end}" for end in ("pdf", "svg", "png")),
)
_THUMBNAIL_WIDTH = 48


def run(line):
    """The standard output of a command that succeeds."""
    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.suppress(SystemExit):
        assert main(shlex.split(line)) == 0, line
    return output.getvalue()


def api():
    """The arguments of every exported function, class and method. An attribute has none."""
    found = {}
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
        "*" * (each.kind is each.KEYWORD_ONLY)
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
    files = {name.partition(".")[0]: shlex.quote(str(VERSION_1 / name)) for name in PROJECTS}
    printed = run(line.format(**files))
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


def figure_words(slide, folder=VERSION_1):
    """All the words on a slide's figure, without the numbers of its axes."""
    run(f"export {shlex.quote(str(folder))}/{slide} -o out.svg")
    nodes = ElementTree.parse("out.svg").findall(".//{*}text")
    texts = (re.sub(r"\s*\n\s*", "", "".join(node.itertext())) for node in nodes)
    return sorted(" ".join(text.split()) for text in texts if re.search(r"[^\W\d]", text))


def figure_thumbnail(slide):
    """So small that it shows what is where, and in which colours, and no more."""
    run(f"export {shlex.quote(str(VERSION_1))}/{slide} --dpi 60 -o out.png")
    with Image.open("out.png") as image:
        height = round(_THUMBNAIL_WIDTH * image.height / image.width)
        return image.convert("RGB").resize((_THUMBNAIL_WIDTH, height), Image.Resampling.BOX)


def thumbnail_path(slide):
    return RECORDS / "figures" / f"{slide.replace(' --slide ', '-').replace('.', '-')}.png"


def data_summary(slide):
    """The number of rows in a slide's data file, and the mean size of what each column holds."""
    run(f"export {shlex.quote(str(VERSION_1))}/{slide} -o out.npz")
    with np.load("out.npz") as arrays:
        numbers = {key: arrays[key] for key in arrays if arrays[key].dtype.kind in "fi"}
    return {"rows": numbers["x"].size} | {
        key: float(np.abs(np.nan_to_num(values)).mean())
        for key, values in numbers.items()
        if key in ("x", "y", "z", "y_error", "v_x", "v_z", "pressure", "vorticity", "inside")
    }


def talk_words(project):
    """The words on each page of a project's PDF."""
    run(f"export {shlex.quote(str(VERSION_1 / project))} -o out.pdf")
    pages = (page.extract_text().split() for page in PdfReader("out.pdf").pages)
    return [sorted(word for word in page if re.search(r"[^\W\d]|[$*#]", word)) for page in pages]
