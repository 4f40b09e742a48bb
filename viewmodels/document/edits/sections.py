"""Gives a torus another cross-section."""

from contextlib import suppress

from tanktread.physics import InputError, Outline, Torus
from tanktread.physics.torus.outline import OUTLINE, PRESETS
from tanktread.physics.torus.swimmer import ELONGATION
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.model.slide import Slide

CIRCLE = "circle"
SHAPES: dict[str, Outline | None] = {CIRCLE: None} | {name: Outline(name) for name in PRESETS}
SLEEVE_ASPECT = 0.612
"""The sleeve was designed for this aspect, at which it has the volume of the usual torus."""


def section_changes(outline: Outline | None) -> dict[str, object]:
    """Return the changes that put an outline, or the circle, in the place of any section."""
    return {OUTLINE.name: outline, ELONGATION.name: 1.0}


def with_changes(
    slide: Slide, letter: str, changes: dict[str, object], aspect: float | None = None
) -> Slide:
    """Change a torus, and perhaps its aspect with it, or raise an `InputError`."""
    changes = changes if aspect is None else changes | {ASPECT.name: aspect}
    return slide.with_shared(letter, slide.subject(letter).experiment.changed(changes))


def with_shape(slide: Slide, letter: str, name: str) -> Slide:
    """Give a torus one of the `SHAPES`. It keeps its aspect if the shape suits that."""
    changes, usual = section_changes(SHAPES[name]), Torus().aspect
    for aspect in (SLEEVE_ASPECT, None) if name == "sleeve" else (None, usual):
        with suppress(InputError):
            return with_changes(slide, letter, changes, aspect)
    return with_changes(slide, letter, changes)  # raises why it does not suit the present aspect
