"""Draws the gallery's pictures that are missing or out of date, and removes those of no example.

Run it as ``.venv/bin/python scripts/make_gallery.py``. With ``--all`` it draws them all again,
which a change to the look of figures needs.
"""

import hashlib
import io
import sys
from dataclasses import MISSING, fields, is_dataclass, replace
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from tanktread.physics import Experiment
from tanktread.ui.export.figure.still import preview
from tanktread.ui.export.thumbnail import thumbnail
from tanktread.viewmodels.document.examples.gallery import (
    EXAMPLES,
    FIGURES,
    PICTURE_SIZE,
    TALK,
    picture_name,
)
from tanktread.viewmodels.document.formats.storage import open_project
from tanktread.viewmodels.document.model.moments import at_time
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.table import Table

RESOURCES = Path(__file__).resolve().parents[1] / "resources"
FOLDER = RESOURCES / "gallery"
MARGIN = 8
MOMENTS = {
    "A bead is caught": 9.0,
    "One ring through another": 21.0,
    "The steered circle": 48.0,
    "The tumbling ring": 135.0,
}
"""These examples are pictured at these times of their flights, when the path tells the story."""


def pictured() -> dict[str, Slide]:
    """Return the slide that each picture shows, by the name of its file."""
    slides = {
        picture_name(slide): replace(
            at_time(slide, MOMENTS[slide.title]) if slide.title in MOMENTS else slide,
            title="",
            caption="",
            notes="",
        )
        for slide in FIGURES + EXAMPLES
    }
    talk = open_project(RESOURCES / "examples" / "talk.tanktread")
    return slides | {picture_name(TALK): replace(talk.slides[0], notes="")}


def fingerprint(slide: Slide) -> bytes:
    return hashlib.sha256(repr(_departures(slide)).encode()).hexdigest()[:16].encode()


def _departures(value: object) -> object:
    """Reduce a value to what differs from its defaults, so that a new setting outdates nothing.

    Numbers are rounded, because computed ones differ between machines in their last digits.
    """
    if is_dataclass(value):
        own = [(each, getattr(value, each.name)) for each in fields(value) if each.compare]
        return type(value).__name__, sorted(
            (each.name, repr(_departures(part)))
            for each, part in own
            if each.default is MISSING or _departures(part) != _departures(each.default)
        )
    if isinstance(value, Experiment):
        return _departures([value.unloaded, *value.amounts.items()])
    if isinstance(value, Table):
        return _departures(sorted(value.columns.items()))
    if isinstance(value, set | frozenset):
        return sorted(map(repr, value))
    if isinstance(value, tuple | list | np.ndarray):
        return [_departures(each) for each in value]
    return f"{value:.5g}" if isinstance(value, int | float | complex) else repr(value)


def outdated() -> dict[str, Slide]:
    def is_fresh(name: str, slide: Slide) -> bool:
        if not (FOLDER / name).exists():
            return False
        with Image.open(FOLDER / name) as image:
            return image.info.get("comment") == fingerprint(slide)

    return {name: slide for name, slide in pictured().items() if not is_fresh(name, slide)}


def unused() -> list[Path]:
    names = pictured()
    return [path for path in FOLDER.glob("*.jpg") if path.name not in names]


def draw(name: str, slide: Slide) -> None:
    if name == picture_name(TALK):
        (content,) = thumbnail(slide, "light")
    else:
        content = preview(replace(slide, figure=replace(slide.figure, legend=False)), 1000)[0]
    image = Image.open(io.BytesIO(content)).convert("RGB")
    width, height = (side - 2 * MARGIN for side in PICTURE_SIZE)
    paper = image.getpixel((0, 0))
    image = ImageOps.pad(image, (width, height), Image.Resampling.LANCZOS, paper)
    image = ImageOps.expand(image, MARGIN, paper)
    image.save(FOLDER / name, quality=85, optimize=True, subsampling=0, comment=fingerprint(slide))


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for path in unused():
        path.unlink()
    for name, slide in (pictured() if "--all" in sys.argv else outdated()).items():
        print(name)
        draw(name, slide)
