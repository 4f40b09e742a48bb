"""Files that each version of the format saved. They are never written again."""

import json
from dataclasses import MISSING, fields, is_dataclass, replace

import pytest

from support.command import ROOT
from support.documents import COMPOSED, PROJECT, RICH
from support.every_key import EVERY_KEY, NOT_FOR_A_FIGURE
from tanktread.viewmodels.document.formats import version2
from tanktread.viewmodels.document.formats.checking import schema_converter
from tanktread.viewmodels.document.formats.storage import open_project

VERSION_1, VERSION_2 = (ROOT / "tests" / "data" / f"version{number}" for number in (1, 2))
FIGURES = "figure.pdf", "figure.svg", "figure.png"


def test_projects_open_for_good():
    assert open_project(VERSION_1 / "project.tanktread") == PROJECT
    slides = (*PROJECT.slides, COMPOSED, EVERY_KEY, NOT_FOR_A_FIGURE)
    assert open_project(VERSION_2 / "project.tanktread").slides == slides


@pytest.mark.parametrize("name", FIGURES)
def test_figures_open_for_good_without_their_notes(name):
    assert open_project(VERSION_1 / name).slides == (replace(RICH, notes=""),)
    assert open_project(VERSION_2 / name).slides == (replace(EVERY_KEY, notes=""),)


def keys_that_are_set(value):
    """The classes and fields of the schema that have some other value than their default."""
    if isinstance(value, tuple):
        for each in value:
            yield from keys_that_are_set(each)
    for field in fields(value) if is_dataclass(value) else ():
        own = getattr(value, field.name)
        default = field.default if field.default_factory is MISSING else field.default_factory()
        if own != default:
            yield type(value), field.name
            yield from keys_that_are_set(own)


def test_the_kept_projects_use_every_key():
    """A new key fails this until a further project, beside the old ones, uses it."""
    used = set()
    for path in VERSION_2.glob("*.tanktread"):
        slides = json.loads(path.read_bytes())["slides"]
        used |= {
            *keys_that_are_set(schema_converter().structure({"slides": slides}, version2.Project))
        }
    classes = {each for each in vars(version2).values() if is_dataclass(each)}
    classes.remove(version2.ColumnUnit)  # tables stand beside the slides
    assert {(kind, field.name) for kind in classes for field in fields(kind)} - used == set()
