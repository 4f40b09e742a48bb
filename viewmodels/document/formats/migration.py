"""Brings the slides of any version up to the latest, as plain data."""

from functools import cache

from tanktread.physics import FreeSurface, InputError, Wall
from tanktread.physics.base.commas import with_decimal_points
from tanktread.physics.strokes.tokens import has_decimal_commas
from tanktread.viewmodels.document.formats import version1, version2, version3
from tanktread.viewmodels.document.formats.checking import Data, checked

LATEST_VERSION = 3
_LAYERS = {
    "meridian": ("streamlines", "tracers", "trapped", "traction"),
    "space": ("tracers", "lines3d", "cut", "ghost"),
}
_RENAMED = {"ghost": "rival"}


def latest(slides: object, version: int) -> Data:
    """Migrate slides to the latest version, checking each version's schema on the way."""
    data: Data = {"slides": slides}
    if version == 1:
        data = {"slides": [_from_1(slide) for slide in checked(data, version1.Project)["slides"]]}
    if version <= 2:
        data = {"slides": [_from_2(slide) for slide in checked(data, version2.Project)["slides"]]}
    return checked(data, version3.Project)


def latest_table(table: Data, version: int) -> Data:
    """Rename the columns of a table of any version, as the latest names their quantities."""
    keys = (
        key for key in ("columns", "units") if version <= 2 and isinstance(table.get(key), dict)
    )
    return table | {key: {_renamed(k): each for k, each in table[key].items()} for key in keys}


def _renamed(name: str) -> str:
    return {"spin-rate": "spin_rate", "surface-speed": "surface_speed"}.get(name, name)


def _from_2(slide: Data) -> Data:
    """Migrate from version 2, which read the comma in a number such as 1,250 as a decimal point.

    Such a comma is now refused as ambiguous, so it is rewritten as a point. No tank is added, so a
    tube or a plane stays at the clearance in radii that was saved.
    """
    views = [panel["view"] for panel in (*slide["panels"], *slide["closed"])]
    swimmers = [subject["swimmer"] for subject in slide["subjects"]]
    swimmers += [*slide["pinned"], *(each for view in views for each in view.get("others", ()))]
    for swimmer in swimmers:
        stroke = swimmer.get("stroke")
        if isinstance(stroke, str) and has_decimal_commas(stroke):
            swimmer["stroke"] = with_decimal_points(stroke)
    for subject in (each for each in slide["subjects"] if each["units"]):
        units = subject["units"]
        units["spin_rate" if units.pop("is_spin") else "surface_speed"] = units.pop("motion")
        for amount in units.values():
            amount["text"] = with_decimal_points(amount["text"])
    for panel in (*slide["panels"], *slide["closed"]):
        if (view := panel["view"])["kind"] == "curves":
            view["parameter"], *view["free"] = map(_renamed, (view["parameter"], *view["free"]))
            for annotation in panel["annotations"]:
                annotation["plot"] = ", ".join(map(_renamed, annotation["plot"].split(", ")))
    return (
        slide
        | {"is_held": _was_held(slide)}
        | {"pinned": [{"swimmer": each} for each in slide["pinned"]]}
    )


def _was_held(slide: Data) -> bool:
    """Return whether no swimmer at a plane flew, as only a necklace alone in a 3D view did."""
    kinds = {
        subject["letter"]: subject["swimmer"].get("kind")
        for subject in slide["subjects"]
        if isinstance(plane := subject["swimmer"].get("surroundings"), dict)
        and plane.get("kind") in (Wall.name, FreeSurface.name)
    }
    in_space = [each["subjects"] for each in slide["panels"] if each["view"]["kind"] == "space"]
    flew = any(len(each) == 1 and kinds.get(each[0]) == "necklace" for each in in_space)
    return bool(kinds) and not flew


def _from_1(slide: Data) -> Data:
    """Migrate from version 1: the swimmer becomes subject A, and each pane a panel.

    Version 1 kept the settings of panes that were not open, so those become closed panels.
    """
    panes, panels = slide["panes"], _panels_from_1(slide)
    if len(set(panes)) < len(panes):
        raise InputError("a slide of version 1 may have each view only once")
    changed = [kind for kind, panel in panels.items() if panel != _untouched_panels()[kind]]
    return {
        "subjects": [{key: slide[key] for key in ("swimmer", "mode", "frame", "units", "survey")}],
        "panels": [panels[kind] | {"colour_group": int(kind in _LAYERS)} for kind in panes],
        "closed": [panels[kind] for kind in changed if kind not in panes],
        "talk": _footer_from_1(slide) if panes else {},
        "figure": {key: value for key, value in slide["finish"].items() if key != "views"},
    } | {key: slide[key] for key in ("pinned", "title", "caption", "notes")}


def _footer_from_1(slide: Data) -> Data:
    """Return the footer that every slide of version 1 had in a talk."""
    slider = "spheres" if slide["swimmer"].get("kind") == "necklace" else "aspect"
    return {"results": ["speed", "efficiency", "power"], "sliders": [slider], "sentence": True}


def _panels_from_1(slide: Data) -> dict[str, Data]:
    look, chart, profile = dict(slide["view"]), dict(slide["chart"]), slide["profile"]
    measured = chart.pop("measured")
    views: dict[str, Data] = {
        "meridian": {"look": look.pop("viewport"), "dashed": slide["dashed"]},
        "space": {"look": look},
        "curves": chart | {"data": [{"table": measured}] if measured else []},
        "profile": {"plot": profile["kind"], "line_field": profile["field"]}
        | {"line": profile["line"], "by_stroke": profile["by_stroke"], "plane": slide["plane"]},
        "stroke": {},
        "steering": {},
        "sketch": {"sketch": slide["sketch"]},
    }
    for kind, offered in _LAYERS.items():
        layers = [_RENAMED.get(layer, layer) for layer in slide["layers"] if layer in offered]
        views[kind] |= {"field": slide["field"], "plane": slide["plane"], "layers": layers}
    panels = {kind: {"view": {"kind": kind} | view} for kind, view in views.items()}
    for finish in reversed(slide["finish"]["views"]):  # the first for a pane was the one used
        if finish["pane"] in panels:
            printing = {key: value for key, value in finish.items() if key != "pane"}
            panels[finish["pane"]]["printing"] = printing
    panels["space"]["printing"] = {"shown": False}  # no figure of version 1 had it
    return panels


@cache
def _untouched_panels() -> dict[str, Data]:
    return _panels_from_1(checked({}, version1.Slide))
