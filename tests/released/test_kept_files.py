"""Files that each version of the format saved. They are never written again."""

import json
from dataclasses import MISSING, fields, is_dataclass, replace
from typing import get_args, get_type_hints

import pytest

from support import keys_of_version2, keys_of_version3
from support.documents import COMPOSED, PROJECT, RICH
from support.observing import VERSION_1, VERSION_2, VERSION_3
from tanktread.physics import Cargo, Gravity, Partner
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.studies.real_quantities import REALS
from tanktread.viewmodels.document.formats import version2, version3
from tanktread.viewmodels.document.formats.checking import schema_converter
from tanktread.viewmodels.document.formats.storage import open_project

KEYS = keys_of_version2, keys_of_version3
FIGURES = "figure.pdf", "figure.svg", "figure.png"


def test_projects_open_for_good():
    assert open_project(VERSION_1 / "project.tanktread") == PROJECT
    older, newer = ((each.EVERY_KEY, each.NOT_FOR_A_FIGURE) for each in KEYS)
    assert open_project(VERSION_2 / "project.tanktread").slides == (
        *PROJECT.slides,
        COMPOSED,
        *older,
    )
    assert open_project(VERSION_3 / "project.tanktread").slides == newer


@pytest.mark.parametrize("name", FIGURES)
def test_figures_open_for_good_without_their_notes(name):
    assert open_project(VERSION_1 / name).slides == (replace(RICH, notes=""),)
    for folder, keys in zip((VERSION_2, VERSION_3), KEYS, strict=True):
        assert open_project(folder / name).slides == (replace(keys.EVERY_KEY, notes=""),)


def test_a_kept_fit_to_velocities_is_still_known_to_be_of_its_flow():
    subject = open_project(VERSION_3 / "project.tanktread").slides[0].subject("A")
    assert subject.survey_fit.basis == subject.flow_digest


def keys_that_are_set(value):
    """The classes and fields of the schema that have some other value than their default."""
    if isinstance(value, tuple | dict):
        for each in value.values() if isinstance(value, dict) else value:
            yield from keys_that_are_set(each)
    for field in fields(value) if is_dataclass(value) else ():
        own = getattr(value, field.name)
        default = field.default if field.default_factory is MISSING else field.default_factory()
        if own != default:
            yield type(value), field.name
            yield from keys_that_are_set(own)


def kept_slides(folder):
    projects = (json.loads(path.read_bytes()) for path in folder.glob("*.tanktread"))
    return [slide for project in projects for slide in project["slides"]]


def classes_within(kind):
    """The dataclasses of a schema, from its type annotations."""
    if kind is version3.AnyView:
        kind = tuple[*kind.schemas().values()]
    if is_dataclass(kind):
        yield kind
    for each in get_type_hints(kind).values() if is_dataclass(kind) else get_args(kind):
        yield from classes_within(each)


@pytest.mark.parametrize(("folder", "schema"), [(VERSION_2, version2), (VERSION_3, version3)])
def test_the_kept_projects_use_every_key(folder, schema):
    """A new key fails this until a further project, beside the old ones, uses it."""
    project = schema_converter().structure({"slides": kept_slides(folder)}, schema.Project)
    keys = {(kind, each.name) for kind in classes_within(schema.Project) for each in fields(kind)}
    assert len(keys) > 100
    assert keys - {*keys_that_are_set(project)} == set()


def test_they_use_every_setting_of_a_swimmer_and_every_real_quantity():
    """The schema leaves these to the swimmers."""
    slides, used = kept_slides(VERSION_3), set()
    for each in (each for slide in slides for each in (*slide["subjects"], *slide["pinned"])):
        groups = [value for value in each["swimmer"].values() if isinstance(value, dict)]
        used.update(each["swimmer"], each["units"] or (), *groups)
    arguments = {field.name for kind in SWIMMERS.values() for field in fields(kind)}
    numbers = {each.name for kind in (Gravity, Cargo, Partner) for each in kind.numbers}
    assert {*arguments, *numbers, *REALS} - used == set()
