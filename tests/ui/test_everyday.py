"""Keys on other keyboards, held files, and marks that must follow the work."""

import pytest

from support.driving import answer, edit, press, settle, wait_for
from support.holding import held
from support.qt import without_flow
from support.slides import panel
from tanktread.physics import Torus
from tanktread.ui.export.jobs import export_by_name
from tanktread.viewmodels.document.formats.storage import open_project
from tanktread.viewmodels.document.model.views import CurvesOptions
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.movie import MovieOptions


@pytest.mark.parametrize("keys", ["Ctrl+=", "Ctrl++"])
@pytest.mark.starts_on(panes=("meridian",))
def test_zooming_in_needs_no_shift(window, lab, keys):
    before = panel(lab, "meridian").look.reach
    press(window, keys)
    assert panel(lab, "meridian").look.reach == pytest.approx(before / 1.5)


@pytest.mark.parametrize(("keys", "rate"), [("]", 2), (">", 2), ("[", 0.5), ("<", 0.5)])
@without_flow
def test_the_rate_needs_no_brackets(window, lab, keys, rate):
    press(window, keys)
    assert lab.playback.rate == rate


@without_flow
def test_a_field_leaves_the_menus_their_shortcuts_and_keeps_its_own(window, lab):
    window.menus.slides.strip.setChecked(True)
    field = window.slide_view.editor
    field.start("title")
    field.insertPlainText("Mine")
    press(window, "Ctrl+A")
    assert field.textCursor().selectedText() == "Mine"
    press(window, "Ctrl+U")
    assert field.toPlainText() == lab.slides.current.title == "Mine"
    assert lab.workspace.subject.units is not None


@pytest.mark.starts_on(panes=("meridian",))
def test_the_first_click_on_dye_switches_it_on(window):
    window.menus.play.dye.trigger()
    assert window.menus.play.dye.isChecked()


@without_flow
def test_typing_notes_marks_the_project_as_modified(window):
    window.menus.slides.strip.setChecked(True)
    window.notes_bar.notes.setFocus()
    press(window, "a")
    assert window.isWindowModified()


def test_a_refused_range_is_forgotten_when_the_curves_move_on(lab):
    lab.panels.toggle(CurvesOptions)
    key = panel(lab, "curves").key
    lab.curves.enter_span(key, "1.5", "3")
    lab.curves.enter_span(key, "1.5", "many")
    assert "many" in lab.curves.problem(key)
    lab.workspace.undo()
    assert not lab.curves.problem(key)


@pytest.mark.starts_on(panes=("meridian",))
def test_an_export_waits_for_a_held_file(window, lab, tmp_path):
    target = tmp_path / "data.csv"
    target.write_text("old")
    with held(target):
        name = str(target)
        lab.exports.start(name, export_by_name, lab.workspace.slide, name, MovieOptions())
        wait_for(lambda: (tmp_path / "data.new.csv").exists() and not lab.exports.activity)
        answer(window, "Try Again")
        assert target.read_text() == "old"
    answer(window, "Try Again")
    assert [path.name for path in tmp_path.glob("data*")] == ["data.csv"]
    assert "pressure" in target.read_text(encoding="utf-8")


@without_flow
def test_saving_over_a_held_file_says_what_to_do(window, lab, tmp_path):
    target = tmp_path / "talk.tanktread"
    lab.project.save(target)
    edit(lab, swimmer=Torus(5))
    with held(target):
        window.menus.file.save.trigger()
    assert "close it there and try again" in window.banner.text()
    assert window.isWindowModified()
    window.menus.file.save.trigger()
    assert open_project(target).slides[0].subjects[0].swimmer == Torus(5)


@without_flow
def test_recovered_work_has_its_name(window, lab, tmp_path):
    target, folder = tmp_path / "Mój wykład.tanktread", tmp_path / "unsaved"
    crashed = Laboratory()
    crashed.recovery.guard(folder)
    crashed.project.save(target)
    edit(crashed, swimmer=Torus(7))
    wait_for(lambda: any(folder.glob("*.origin")))
    crashed.close()
    window.menus.file.start(None, folder)
    answer(window, "Recover")
    assert (settle(lab).solved.swimmer, lab.project.path) == (Torus(7), target)
    assert window.windowTitle().startswith("Mój wykład")
    assert window.isWindowModified()
