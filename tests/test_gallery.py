"""The gallery's pictures ship with the program, and show today's examples."""

import runpy
from dataclasses import replace

import numpy as np
from PIL import Image

from support.command import ROOT
from tanktread.physics import Torus
from tanktread.viewmodels.document.examples.gallery import EXAMPLES, FIGURES, PICTURE_SIZE

SCRIPT = runpy.run_path(str(ROOT / "scripts" / "make_gallery.py"))


def test_each_example_has_a_fresh_picture_of_its_own():
    assert (list(SCRIPT["outdated"]()), SCRIPT["unused"]()) == ([], []), (
        "run scripts/make_gallery.py"
    )
    assert len(SCRIPT["pictured"]()) == len(FIGURES + EXAMPLES) + 1
    for name in SCRIPT["pictured"]():
        with Image.open(SCRIPT["FOLDER"] / name) as image:
            assert image.size == PICTURE_SIZE
            assert np.std(image.convert("L")) > 5


def test_a_picture_goes_stale_with_what_it_shows_and_not_with_a_copy():
    fingerprint, slide = SCRIPT["fingerprint"], FIGURES[5]
    changed = (
        slide.with_subject("A", swimmer=Torus(2.01)),
        slide.with_subject("A", swimmer=Torus(2, "extensible")),
        slide.with_subject("A", frame="lab"),
        slide.with_panels(slide.panels[0].with_options(layers=frozenset())),
        replace(slide, figure=replace(slide.figure, background="dark")),
    )
    assert len({fingerprint(each) for each in (slide, *changed)}) == 1 + len(changed)
    assert fingerprint(slide.duplicate()) == fingerprint(slide)
