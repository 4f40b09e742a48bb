"""The dialog that shows how a table was read."""

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from support.command import ROOT
from support.driving import (
    LEFT,
    answer,
    choose_file,
    choose_from,
    click,
    edit,
    open_dialog,
    settle,
    type_into,
)
from support.qt import without_flow
from support.slides import kinds
from tanktread.physics import Disks
from tanktread.physics.studies.experiment import Experiment
from tanktread.ui.dialogs.importing.dialog import ImportDialog
from tanktread.ui.export.figure.still import write_figure
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import SketchOptions
from tanktread.viewmodels.document.numbers.units import PRESETS
from tanktread.viewmodels.tables.velocities.survey import compare

TABLES = ROOT / "tests" / "data" / "tables"
BENCH = Experiment(Disks(), **PRESETS["A bench model in silicone oil"])


def asked(window, source):
    lab = window.laboratory
    lab.tables.paste(source) if isinstance(source, str) else window.menus.file.open(str(source))
    settle(lab)
    return open_dialog(window, ImportDialog)


def choose(lab, box, key):
    box.setCurrentIndex(box.findData(key))
    box.activated.emit(box.currentIndex())
    settle(lab)


def enter(lab, field, text):
    field.window().activateWindow()
    QTest.qWaitForWindowActive(field.window())
    type_into(field, text)
    settle(lab)


def test_a_plain_file_needs_no_dialog_unless_it_is_asked_for(window, lab):
    path = TABLES / "flows" / "meridian-r-z-u-w-wrong-u.csv"
    window.menus.file.open(str(path))
    settle(lab)
    assert len(lab.workspace.subject.survey) == 6
    assert not window.findChildren(ImportDialog)
    window.menus.file.import_file.trigger()
    choose_file(window, path)
    dialog = open_dialog(window, ImportDialog)
    assert [box.currentData() for box in dialog.grid.roles] == ["r", "z", "v_x", "v_z"]
    dialog.reject()
    choose_from(window.menus.edit, "Imported Data")
    window.menus.edit.aboutToShow.emit()
    assert (lab.workspace.subject.survey, window.menus.edit.unload.isEnabled()) == (None, False)


def test_a_plane_is_asked_for_its_axis(window, lab):
    dialog = asked(window, TABLES / "flows" / "piv-x-y-u-v.csv")
    assert "swimmer's axis" in dialog.problem.text()
    assert "--" not in dialog.problem.text()
    assert not dialog.go.isEnabled()
    choose(lab, dialog.axis, "x")
    click(window, "Import")
    subject = lab.workspace.subject
    errors = compare(subject.swimmer.solve(), subject.survey, "swimmer", "body", None).errors
    assert errors.max() < 1e-8


def test_pixels_are_placed_and_keep_their_values(window, lab):
    lab.workspace.put("Test", lab.workspace.slide.with_experiment("A", BENCH))
    settle(lab)
    dialog = asked(window, "x [px],y [px]\n100,200\n900,700\n")
    assert "size of a pixel" in dialog.problem.text()
    enter(lab, dialog.length_unit, "0.05 mm")
    QTest.mouseClick(dialog.picture, LEFT, pos=dialog.picture.pixel_of(500 + 400j).toPoint())
    settle(lab)
    assert [*map(float, dialog.origin.text().split())] == pytest.approx([500, 400], abs=6)
    enter(lab, dialog.origin, "oops")
    assert not dialog.go.isEnabled()
    enter(lab, dialog.origin, "500, 400")
    click(window, "Import")
    table = lab.workspace.subject.survey
    assert table.columns["x"].tolist() == [-400, 400]
    assert table.dimensionless("y", "a", BENCH.units) == pytest.approx([-1, 1.5])


def test_roles_units_and_rows_are_corrected(window, lab):
    dialog = asked(window, "pos,val\n0,1\n90,oops\n120,2\n180,9\n240,3\n")
    choose(lab, dialog.use, "stroke")
    for box, role in zip(dialog.grid.roles, ("theta", "u"), strict=True):
        choose(lab, box, role)
    assert "line 3" in dialog.problem.text()
    enter(lab, dialog.skipped, "3")
    dialog.grid.selectRow(4)
    click(window, "Leave Out Selected Rows")
    enter(lab, dialog.grid.units[1], "%")
    click(window, "Import")
    stroke = lab.workspace.subject.swimmer.stroke
    assert [*np.degrees(stroke.theta), *stroke.u] == pytest.approx([0, 120, 240, 0.01, 0.02, 0.03])


def test_masked_rows_are_shown_and_can_be_kept(window, lab):
    edit(lab, swimmer=Disks())
    dialog = asked(window, TABLES / "flows" / "openpiv-masked-disks.txt")
    assert "1 masked" in dialog.account.text()
    assert dialog.grid.verticalHeaderItem(6).text() == "6  masked"
    choose(lab, dialog.grid.roles[5], "none")
    assert "masked" not in dialog.account.text()
    dialog.reject()
    assert lab.workspace.subject.survey is None


def test_tab_reaches_every_control(window):
    dialog = asked(window, TABLES / "flows" / "piv-x-y-u-v.csv")
    dialog.activateWindow()
    QTest.qWaitForWindowActive(dialog)
    reached = set()
    for _ in range(30):
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        reached.add(QApplication.focusWidget())
    wanted = {*dialog.grid.controls, dialog.grid, dialog.use, dialog.mark, dialog.skipped}
    wanted |= {dialog.axis, dialog.origin, dialog.length_unit, dialog.velocity_unit}
    assert wanted <= reached
    assert all(each.accessibleName() for each in wanted)
    dialog.reject()


@pytest.mark.parametrize(
    ("name", "row", "label", "note"),
    [
        ("hidden-row.xlsx", 5, "5  hidden", "hidden or filtered: line 5"),
        ("summary-rows.xlsx", 10, "11  summary", "summaries: lines 11-12"),
    ],
)
def test_rows_that_are_not_data_are_shown_and_named(window, name, row, label, note):
    dialog = asked(window, TABLES / "more" / name)
    assert dialog.grid.verticalHeaderItem(row).text() == label
    assert dialog.account.text().startswith("8 rows.")
    assert note in dialog.account.text()
    dialog.reject()


def test_a_factor_in_a_heading_is_settled_by_its_unit(window, lab):
    dialog = asked(window, TABLES / "more" / "scaled-heading.csv")
    assert "has a factor" in dialog.problem.text()
    assert not dialog.go.isEnabled()
    enter(lab, dialog.grid.units[1], "mm/s")
    assert dialog.go.isEnabled()
    dialog.reject()


def test_the_shorter_of_two_sets_is_chosen_by_its_roles(window, lab):
    dialog = asked(window, TABLES / "more" / "digitized.csv")
    choose(lab, dialog.use, "measurements")
    choose(lab, dialog.grid.roles[2], "aspect")
    choose(lab, dialog.grid.roles[3], "speed")
    assert dialog.account.text().startswith("5 rows.")
    assert dialog.grid.verticalHeaderItem(7).text() == "8  empty"
    dialog.reject()


def test_rows_that_are_set_apart_are_kept_or_left_out(window, lab):
    dialog = asked(window, "run,aspect,speed\n1,2,0.5\n2,3,0.4\nextra,4,0.3\n")
    assert "choosing “Not used”" in dialog.problem.text()
    choose(lab, dialog.grid.roles[0], "none")
    assert dialog.go.isEnabled()
    dialog.reject()
    dialog = asked(window, "aspect,speed (mm/s)\n2,8\n3,7\n# aspect,speed (cm/s)\n4,0.6\n")
    assert "lines 4-5" in dialog.problem.text()
    enter(lab, dialog.skipped, "4-5")
    assert dialog.go.isEnabled()
    dialog.reject()


@without_flow
def test_import_takes_a_picture_and_asks_about_a_figure_that_holds_its_slide(window, lab, tmp_path):
    Image.new("RGB", (8, 8)).save(tmp_path / "photo.png")
    write_figure(slide_of(Subject(Disks(3)), SketchOptions()), tmp_path / "figure.png", "png")
    for name, choice in (("photo.png", ""), ("figure.png", "Add as a Picture")):
        window.menus.file.import_file.trigger()
        choose_file(window, tmp_path / name)
        if choice:
            answer(window, choice)
    assert kinds(lab.workspace.slide) == ["profile", "picture", "picture"]
    lab.project.new()
    window.menus.file.import_file.trigger()
    choose_file(window, tmp_path / "figure.png")
    answer(window, "Open Its Slide")
    assert lab.workspace.subject.swimmer == Disks(3)
