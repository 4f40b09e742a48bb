"""Several subjects at once, with no widgets."""

import threading

import numpy as np
import pytest

from support.driving import edit, settle, wait_for
from support.slides import curves, frame, panel, scene
from tanktread.physics import Necklace, Torus
from tanktread.physics.core.swimmer import Swimmer
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.model.choices import FIELD, LAYERS
from tanktread.viewmodels.document.model.views import CurvesOptions, MeridianOptions, ProfileOptions


def compare(lab, swimmer):
    lab.panels.compare()
    lab.workspace.edit_subject("Test", swimmer=swimmer)


def test_one_subjects_slow_solve_neither_delays_nor_is_cancelled_by_anothers(lab, monkeypatch):
    started, gate, solved, original = (
        threading.Event(),
        threading.Event(),
        [],
        Swimmer.solve_quietly,
    )

    def slow_at_seven(swimmer, tolerance=None):
        if swimmer.aspect == 7 and tolerance is None:
            solved.append(tolerance)
            started.set()
            gate.wait()
        return original(swimmer, tolerance)

    settle(lab)
    monkeypatch.setattr(Swimmer, "solve_quietly", slow_at_seven)
    try:
        compare(lab, Torus(7))
        wait_for(started.is_set)
        lab.panels.choose_subject("A")
        for aspect in (2.5, 3):
            lab.parameters.set_value(ASPECT, aspect)
            wait_for(
                lambda: (
                    not lab.flow.picture.is_draft
                    and lab.flow.picture.solved.swimmer == lab.parameters.swimmer
                )
            )
        lab.navigation.zoom_chosen(2)  # which B shares, so that its picture is asked for anew
        wait_for(lambda: lab.runner.jobs_in("refine B") == 2)
    finally:
        gate.set()
    settle(lab)
    assert solved.count(None) == 1  # its fine solve was not begun again
    assert lab.flow.pictures["B"].solved.solution.speed == Torus(7).solve().speed


def test_a_drag_rebuilds_only_what_depends_on_it(lab):
    lab.panels.add(CurvesOptions)
    lab.panels.choose(panel(lab, "meridian").key)
    compare(lab, Torus(3))
    settle(lab)
    others, curve = lab.flow.pictures["A"], curves(lab).traces[0].y
    lab.parameters.begin_drag()
    lab.parameters.set_value(ASPECT, 3.5)
    settle(lab)
    assert lab.flow.pictures["A"] is others
    assert [handle.x for handle in curves(lab).handles] == [2, 3.5]
    assert (curves(lab).traces[0].y == curve).all()
    lab.parameters.end_drag()
    settle(lab)
    in_space, flat = scene(lab, "space"), scene(lab, "meridian")
    lab.navigation.zoom(panel(lab, "meridian").key, 2)
    settle(lab)
    assert (scene(lab, "space") is in_space, scene(lab, "meridian") is flat) == (True, False)


def test_the_colour_follows_its_scale_and_a_second_view_is_set_alone(lab):
    compare(lab, Torus(5, "3"))
    lab.display.pick(FIELD, FIELD.options[1])
    lab.display.pick(LAYERS, LAYERS.options[3])
    settle(lab)
    first, second = (panel(lab, "meridian", letter) for letter in "AB")
    assert (first.view.field, "traction" in first.view.layers) == ("pressure", False)
    assert lab.flow.scales[first.key] == lab.flow.scales[second.key]
    lab.panels.stop_sharing("colour_group")
    settle(lab)
    assert lab.flow.scales[first.key] != lab.flow.scales[second.key]

    lab.panels.add(MeridianOptions)
    lab.display.pick(FIELD, FIELD.options[2])
    fields = [each.view.field for each in lab.workspace.slide.panels_of("B")]
    assert fields == ["pressure", "vorticity", "pressure"]


def test_heading_trail_and_dye_belong_to_their_slide(lab):
    edit(lab, swimmer=Necklace(4, 0.5))
    lab.slides.add()
    edit(lab, swimmer=Necklace(4, 0.5, (1, 0, 1, 1)))
    lab.playback.drop_dye(panel(lab, "meridian").key, -4 + 0j, -4 + 0j)
    for _ in range(30):
        lab.playback.advance(0.2)
    settle(lab)
    turned, dye = frame(lab, "space"), frame(lab, "meridian")[0].dye
    assert len(turned.trail) > 1 < len(dye)
    assert turned.orientation != pytest.approx(np.eye(3), abs=0.1)

    lab.slides.turn(-1)
    settle(lab)
    lab.playback.advance(0.2)
    assert frame(lab, "space").orientation == pytest.approx(np.eye(3))
    assert not frame(lab, "space").trail.any()
    assert len(frame(lab, "meridian")[0].dye) == 0
    lab.slides.turn(1)
    settle(lab)
    assert frame(lab, "space").orientation == pytest.approx(turned.orientation)
    assert frame(lab, "meridian")[0].dye == pytest.approx(dye, abs=1e-6)


def test_a_profile_has_every_subjects_own_values(lab):
    compare(lab, Torus(4, "extensible"))
    lab.panels.add(ProfileOptions)
    settle(lab)
    for letter, swimmer in (("A", Torus()), ("B", Torus(4, "extensible"))):
        series = scene(lab, "profile", letter).own
        speed = np.trapezoid(series.parts[""], np.radians(series.x))
        assert speed == pytest.approx(swimmer.solve().speed, 1e-8)


def test_a_table_goes_to_the_subject_that_was_chosen_when_it_was_asked_for(lab):
    compare(lab, Torus(3))
    lab.tables.paste("x,y,z,v_z\n5,0,1,1")
    lab.panels.choose_subject("A")
    settle(lab)
    assert [each.survey is not None for each in lab.workspace.slide.subjects] == [False, True]


def test_in_a_drag_the_others_move_after_the_dragged_subject_and_lose_no_time(lab):
    compare(lab, Torus(3))
    settle(lab)
    dragged = lab.playback.animation
    lab.panels.choose(panel(lab, "meridian", "A").key)
    other = lab.playback.animation
    lab.panels.choose(panel(lab, "meridian", "B").key)
    lead, leads = dragged.time - other.time, []
    lab.playback.moved.connect(lambda: leads.append(dragged.time - other.time - lead))
    lab.playback.set_watched(True)
    lab.workspace.begin_gesture()
    lab.workspace.edit_subject("Test", swimmer=Torus(3.1))
    wait_for(lambda: max(leads, default=0) > 1e-9 and abs(leads[-1]) < 1e-9, seconds=60)
    lab.workspace.end_gesture()
    assert dragged is not other
    assert other.time > 0
