"""Each key that the release's manual or its list of shortcuts gives still does its job.

A step is a key, something that can be read from the window, and what that must be after the key and
not before it. The step may instead give a test of the readings from before and after.
"""

from operator import gt, lt, ne

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from support.driving import settle, spin, wait_for
from support.editing import opened
from support.qt import without_flow
from support.slides import frame, kinds, panel
from tanktread.physics import Necklace
from tanktread.viewmodels.document.model.choices import CAMERAS


def follow(window, steps):
    for key, read, expected in steps:
        before = read()
        QTest.keySequence(QApplication.focusWidget() or window, key)
        spin(0)
        if callable(expected):
            assert expected(read(), before), key
        else:
            assert before != read() == expected, key


def test_the_clock_and_the_camera(window, lab):
    clock = lab.playback

    def camera():
        return panel(lab, "space").look

    def angles():
        return camera().azimuth, camera().elevation

    def reach():
        return panel(lab, "meridian").look.reach

    def framing():
        return panel(lab, "meridian").look.framing

    def rate():
        return clock.rate

    def dye():
        return clock.frames[panel(lab, "meridian").key][0].dye.size

    clock.drop_dye(panel(lab, "meridian").key, 3 + 3j, 3 + 3j)
    steps = [
        ("X", dye, 0),
        ("D", window.menus.play.dye.isChecked, True),
        (".", lambda: frame(lab, "space").clock, gt),
        ("Space", lambda: clock.playing, True),
        ("Space", lambda: clock.playing, False),
        ("R", lambda: clock.reversed, True),
        *((key, rate, now) for key, now in (("]", 2), (">", 4), ("[", 2), ("<", 1))),
        ("C", framing, "close"),
        ("F", framing, "whole"),
        *((key, reach, way) for key, way in (("Ctrl++", lt), ("Ctrl+=", lt), ("Ctrl+-", gt))),
        *((f"Shift+{name[0]}", angles, CAMERAS[name]) for name in ("Front", "Side", "Oblique")),
        ("Alt+Left", lambda: camera().azimuth, gt),
        ("Alt+Right", lambda: camera().azimuth, lt),
        ("Alt+Down", lambda: camera().elevation, gt),
        ("Alt+Up", lambda: camera().elevation, lt),
        ("Shift+R", lambda: camera().orbits, True),
        ("Shift+L", lambda: lab.workspace.subject.frame, "lab"),
    ]
    follow(window, steps)


@without_flow
def test_the_swimmer(window, lab):
    def name():
        return lab.workspace.subject.swimmer.name

    def spins():
        return lab.workspace.subject.swimmer.spin_rates

    def top_less_bottom():
        return spins()[0] - spins()[len(spins()) // 2]

    def sideways():
        return spins()[1] - spins()[-1]

    steps = [
        ("3", name, "disks"),
        ("1", name, "torus"),
        ("Ctrl+Z", name, "disks"),
        ("Ctrl+Shift+Z", name, "torus"),
        ("P", lambda: len(lab.workspace.slide.pinned), 1),
        ("Shift+P", lambda: len(lab.workspace.slide.pinned), 0),
        ("Ctrl+U", lambda: lab.workspace.subject.units is None, False),
        ("Ctrl+U", lambda: lab.workspace.subject.units is None, True),
        ("2", name, "necklace"),
        ("W", lambda: spins().mean(), gt),
        ("S", lambda: spins().mean(), lt),
        ("I", top_less_bottom, lt),
        ("K", top_less_bottom, gt),
        ("J", sideways, lt),
        ("L", sideways, gt),
    ]
    follow(window, steps)


@pytest.mark.starts_on(swimmer=Necklace(3, 1, (0, 1, 1)), panes=("space",))
def test_the_path_restarts(window, lab):
    lab.playback.advance(2)
    follow(window, [("0", lambda: lab.workspace.subject.time, 0)])


@without_flow
def test_views_and_panels(window, lab):
    def shown():
        return set(kinds(lab.workspace.slide))

    def cell():
        slide = lab.workspace.slide
        return slide.grid.cells[slide.place_of(lab.workspace.panel)]

    def size():
        left, top, right, bottom = lab.workspace.slide.grid.area(cell())
        return round(right - left, 6), round(bottom - top, 6)

    def letter():
        return lab.workspace.subject.letter

    def follow_from_the_panels(steps):
        for step in steps:
            window.stage.setFocus()  # a new swimmer takes the focus to its first field
            follow(window, [step])

    def toggling(views):
        for number, kind in views.items():
            yield f"Ctrl+{number}", shown, {"profile", kind}
            yield f"Ctrl+{number}", shown, {"profile"}

    steps = [
        *toggling({1: "meridian", 2: "space", 3: "curves", 5: "stroke", 7: "sketch", 8: "map"}),
        ("2", lambda: lab.workspace.subject.swimmer.name, "necklace"),
        *toggling({6: "steering", 9: "approaches"}),
        ("1", lambda: lab.workspace.subject.swimmer.name, "torus"),
        ("Ctrl+1", shown, {"profile", "meridian"}),
        ("Ctrl+4", shown, {"meridian"}),
        *(("Ctrl+D", letter, each) for each in "BCD"),
        ("Shift+F6", letter, "C"),
        ("F6", letter, "D"),
    ]
    follow_from_the_panels(steps)
    lab.layout.use(lab.layout.offered["2 Rows of 2"])
    steps = [
        ("Ctrl+Shift+Left", lambda: cell().column, lt),
        ("Ctrl+Shift+Up", lambda: cell().row, lt),
        ("Alt+Shift+Right", lambda: size()[0], gt),
        ("Alt+Shift+Left", lambda: size()[0], lt),
        ("Alt+Shift+Down", lambda: size()[1], gt),
        ("Alt+Shift+Up", lambda: size()[1], lt),
        ("Ctrl+Shift+Right", lambda: cell().column, gt),
        ("Ctrl+Shift+Down", lambda: cell().row, gt),
        ("Ctrl+W", lambda: len(lab.workspace.slide.panels), 3),
        ("Ctrl+Shift+W", lambda: len(lab.workspace.slide.subjects), 2),
    ]
    follow_from_the_panels(steps)


@without_flow
def test_slides_and_a_talk(window, lab):
    lab.thumbnails.job = None
    slides, presenter = lab.slides, window.presenter

    def index():
        return slides.index

    def place():
        return [each.key for each in slides.all].index(key)

    def aspect():
        return lab.workspace.subject.swimmer.aspect

    slides.toggle_slider("aspect")
    key, turns = slides.current.key, ("Left", "Right", "Up", "Down", "PgUp", "PgDown")
    steps = [
        ("Ctrl+L", window.slides.isVisible, True),
        ("Ctrl+M", lambda: [kinds(each) for each in slides.all], [["profile"]] * 2),
        ("PgUp", index, 0),
        ("Ctrl+Shift+PgDown", place, 1),
        ("Ctrl+Shift+PgUp", place, 0),
        ("PgDown", index, 1),
        ("Shift+F5", lambda: (presenter.active, window.isFullScreen()), (True, False)),
        *((key, index, k % 2) for k, key in enumerate(turns)),
        ("Home", index, 0),
        ("+", aspect, gt),
        ("-", aspect, lt),
        ("P", lambda: bool(slides.current.playing), True),
        ("End", index, 1),
        ("B", presenter.blank.isVisible, True),
        (".", presenter.blank.isVisible, False),
        ("C", presenter.corners.clock.isVisible, True),
        ("Space", lambda: lab.playback.playing, False),
        ("R", lambda: lab.playback.reversed, True),
        ("O", lambda: presenter.overview.isVisible(), True),
        ("Esc", lambda: presenter.overview.isVisible(), False),
        ("Esc", lambda: presenter.active, False),
        ("F5", window.isFullScreen, True),
        ("Esc", window.isFullScreen, False),
        ("Ctrl+T", lambda: kinds(slides.current), ["profile", "text"]),
    ]
    follow(window, steps)


@without_flow
def test_files_dialogs_and_the_clipboard(window, lab):
    clipboard = QApplication.clipboard()
    clipboard.clear()
    follow(
        window,
        [
            ("Ctrl+C", lambda: clipboard.image().isNull(), False),
            ("Ctrl+Shift+C", lambda: "0.5346" in clipboard.text(), True),
            ("Ctrl+Shift+E", lambda: lab.exports.activity, "Copying the figure"),
        ],
    )
    lab.exports.cancel()
    clipboard.setText("x,y,z\n4,0,1\n")
    QTest.keySequence(window, "Ctrl+V")
    settle(lab)
    assert len(lab.workspace.subject.survey) == 1

    dialogs = {"Ctrl+O": "Open", "Ctrl+S": "Save", "Ctrl+Shift+S": "Save", "Ctrl+E": "Export"}
    dialogs |= {"Ctrl+G": "Gallery", "F1": "Tanktread Help", "Ctrl+/": "Tanktread Help"}
    for key, title in (dialogs | dict.fromkeys(("Ctrl+N", "Ctrl+Q"), "Save the changes")).items():
        window.activateWindow()
        wait_for(window.isActiveWindow)
        QTest.keySequence(window, key)
        (dialog,) = (each for each in window.findChildren(QDialog) if each.isVisible())
        assert getattr(dialog, "text", dialog.windowTitle)().startswith(title), key
        dialog.close()


@pytest.mark.starts_on(panes=("meridian",))
def test_the_figures_editor(window, lab):
    editor = opened(window)

    def added():
        return [each.kind for each in panel(lab, "meridian").annotations]

    def zoom():
        return editor.canvas.zoom

    order = ["note", "arrow", "a", "b", "gap", "length", "scale"]
    steps = [
        (f"Alt+{number}", lambda: added()[-1:], [kind]) for number, kind in enumerate(order, 1)
    ]
    steps += [("Del", lambda: len(added()), lt), ("Ctrl++", zoom, gt), ("Ctrl+-", zoom, lt)]
    steps += [("Ctrl+-", zoom, lt), ("Ctrl+0", zoom, gt)]
    steps += [(key, lambda: lab.figure.target, ne) for key in ("PgDown", "PgUp")]
    for step in steps:
        editor.canvas.setFocus()
        follow(editor, [step])
    editor.reject()
