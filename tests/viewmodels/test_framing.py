"""When a view refits after its swimmer has changed."""

from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest

from tanktread.physics import Disks, Necklace, Torus
from tanktread.viewmodels.document.model.looks import Focus, Viewpoint, Viewport
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.space.camera import camera
from tanktread.viewmodels.scenes.space.shapes import extent_of

FAMILIES = {
    "necklace": [Necklace(spheres) for spheres in (4, 6, 8, 10, 12, 16, 20, 28)],
    "torus": [Torus(aspect) for aspect in (1.1, 2, 3, 4, 6, 10)],
    "disks": [Disks(aspect) for aspect in (1.1, 2, 3, 4, 6, 10)],
}


def look_after(first, second, view):
    before = framed(slide_of(Subject(first), view))
    return framed(before.with_subject("A", swimmer=second), "A", before).panels[0].look


@pytest.mark.parametrize("family", FAMILIES)
def test_the_body_is_whole_and_not_tiny_wherever_it_was_reached_from(family):
    for first, second in permutations(FAMILIES[family], 2):
        body = second.domain.body
        assert 0.4 < body.half_size / look_after(first, second, MeridianOptions()).reach < 0.85
        eye = camera(look_after(first, second, SpaceOptions()).focus, 0, 0, 2, 2)
        rim = eye.project(np.array([[0, extent_of(body), 0]]), 2, 2)[0]
        assert 0.44 < 1 - rim.imag < 0.82, (first, second)


@pytest.mark.parametrize(
    "view",
    [
        MeridianOptions(look=Viewport(0.2, 0, 6)),
        SpaceOptions(look=Viewpoint(Focus((0.2, 0, 0), 6))),
    ],
)
@pytest.mark.parametrize(
    ("first", "second", "holds"), [(2, 2.5, True), (2, 7, False), (9, 7, True)]
)
def test_a_zoom_of_the_users_holds_unless_it_loses_a_body_that_it_showed(
    view, first, second, holds
):
    assert (look_after(Torus(first), Torus(second), view) == view.look) == holds


def test_a_zoom_of_the_users_refits_for_a_tiny_body_unless_it_was_set_to_see_far():
    view = MeridianOptions(look=Viewport(0, 0, 20))
    assert look_after(Torus(10), Torus(2), view).framing == "whole"
    far = replace(view, look=Viewport(0, 0, 60))
    assert look_after(Torus(10), Torus(2), far) == far.look
