"""Whatever a slide of version 1 held is there after it has been opened."""

import json
from typing import get_args

from hypothesis import given, settings
from hypothesis import strategies as st

from tanktread.viewmodels.document.edits.composing import opened
from tanktread.viewmodels.document.formats import version1
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.views import VIEWS, MeridianOptions, SpaceOptions
from tanktread.viewmodels.document.text.maths import as_typed
from tanktread.viewmodels.scenes.graphs.measured import drawn_data
from tanktread.viewmodels.scenes.graphs.plan import plan_of

PANES = get_args(version1.Pane)
TEXT = st.text("a $\\_^{<&θ\n", max_size=12)
NUMBER = st.floats(1.1, 50)
SWIMMER = st.one_of(
    st.fixed_dictionaries({"kind": st.sampled_from(["torus", "disks"]), "aspect": NUMBER}),
    st.fixed_dictionaries({"kind": st.just("necklace"), "spheres": st.integers(2, 30)}),
)


def one(*words):
    return st.sampled_from(words)


def some(words):
    return st.lists(st.sampled_from(words), unique=True)


def keys(**strategies):
    return st.fixed_dictionaries(strategies)


SLIDE = keys(
    swimmer=SWIMMER,
    mode=one("swimmer", "glider", "pump", "sum"),
    frame=one("body", "lab"),
    plane=one("spheres", "gaps"),
    field=one("speed", "pressure", "vorticity", "none"),
    layers=some(get_args(version1.Layer)),
    dashed=one("dividing", "closed"),
    panes=some(PANES),
    view=keys(viewport=keys(x=NUMBER, y=NUMBER, reach=NUMBER), azimuth=NUMBER),
    chart=keys(
        result=one("speed", "power"), log_y=st.booleans(), others=st.lists(SWIMMER, max_size=2)
    ),
    profile=keys(kind=one("thrust", "line"), field=one("axial", "pressure")),
    sketch=one("purcell", "necklaces"),
    finish=keys(
        title=TEXT, views=st.lists(keys(pane=one("meridian", "curves"), x_label=TEXT), max_size=1)
    ),
    title=TEXT,
    caption=TEXT,
    notes=TEXT,
)


def migrated(old):
    return from_json(json.dumps({"format": "tanktread", "version": 1, "slides": [old]}), "old")


def is_like(swimmer, old):
    arguments = {key: value for key, value in old.items() if key != "kind"}
    return swimmer.name == old["kind"] and all(
        getattr(swimmer, k) == v for k, v in arguments.items()
    )


@settings(max_examples=150)
@given(SLIDE)
def test_every_setting_survives_whether_its_pane_is_open_or_not(old):
    project = migrated(old)
    (slide,) = project.slides
    assert from_json(to_json(project), "again") == project
    assert [panel.view.kind for panel in slide.panels] == old["panes"]
    (subject,) = slide.subjects
    assert is_like(subject.swimmer, old["swimmer"])
    assert (subject.mode, subject.frame) == (old["mode"], old["frame"])
    texts = map(as_typed, (slide.title, slide.caption, slide.figure.title))
    assert [*texts, slide.notes] == [
        old["title"],
        old["caption"],
        old["finish"]["title"],
        old["notes"],
    ]

    panels = {kind: Panel(VIEWS[kind]()) for kind in PANES}
    panels |= {panel.view.kind: panel for panel in (*slide.panels, *slide.closed)}
    meridian, space, curves, profile, _, _, sketch = (panels[kind].view for kind in PANES)
    layers = {"rival" if layer == "ghost" else layer for layer in old["layers"]}
    assert meridian.layers | space.layers == layers
    assert {meridian.field, space.field} == {old["field"]}
    assert {meridian.plane, space.plane, profile.plane} == {old["plane"]}
    assert (meridian.dashed, sketch.sketch) == (old["dashed"], old["sketch"])
    assert vars(meridian.look).items() >= old["view"]["viewport"].items()
    assert space.look.azimuth == old["view"]["azimuth"]
    assert (curves.result, curves.log_y) == (old["chart"]["result"], old["chart"]["log_y"])
    assert all(is_like(*pair) for pair in zip(curves.others, old["chart"]["others"], strict=True))
    assert (profile.plot, profile.line_field) == (old["profile"]["kind"], old["profile"]["field"])
    for finish in old["finish"]["views"]:
        assert as_typed(panels[finish["pane"]].printing.x_label) == finish["x_label"]


def test_the_settings_of_closed_panes_come_back_when_they_open():
    old = {"panes": ["curves"], "field": "pressure", "layers": ["cut"], "view": {"azimuth": 5}}
    slide, space = opened(migrated(old).slides[0], SpaceOptions, "A")
    assert space.view == SpaceOptions("pressure", layers={"cut"}, look=Viewpoint(azimuth=5))
    assert opened(slide, MeridianOptions, "A")[1].view == MeridianOptions("pressure", layers=set())


def test_version_2_names_its_spin_and_its_surface_speed_as_today():
    amounts = {"radius": 5e-3, "motion": 2.0, "viscosity": 10.0, "density": 970.0}
    units = {name: {"value": value, "text": "typed"} for name, value in amounts.items()}
    view = {"kind": "curves", "parameter": "spin-rate", "free": ["surface-speed", "aspect"]}
    note = {"kind": "note", "at": [1, 1], "plot": "speed, spin-rate"}
    panel = {"view": view | {"data": [{"table": {"table": 0}}]}, "annotations": [note]}
    table = {"name": "lab", "columns": {"spin-rate": [20], "speed": [0.5]}}
    table["units"] = {"spin-rate": {"text": "rpm", "size": 0.10472, "si": "rad/s"}}
    slide = {"subjects": [{"units": units | {"is_spin": True}}], "panels": [panel]}
    text = json.dumps({"format": "tanktread", "version": 2, "slides": [slide], "tables": [table]})
    (opened,) = from_json(text, "old").slides
    plan = plan_of(opened, opened.panels[0])
    assert (plan.parameter.name, plan.options.free) == ("spin_rate", ("surface_speed", "aspect"))
    assert (drawn_data(plan), opened.subjects[0].units.speed) == ([*plan.options.data], 0.01)
    assert opened.panels[0].annotations[0].plot == plan.options.plotted
