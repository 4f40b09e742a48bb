"""A seeded random walk of real gestures. Afterwards the window must agree with a fresh solve."""

import random
import re
import time
from dataclasses import replace

import numpy as np
import shiboken6
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QGraphicsView,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QSlider,
    QToolButton,
    QWidget,
)

from support.driving import LEFT, drag, on_screen, settle, spin, wait_for, wheel
from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.ui.bars.slide_list import SlideList
from tanktread.ui.panes.grid import GUTTER
from tanktread.ui.panes.heading import Heading
from tanktread.ui.widgets.dials import DialRing
from tanktread.ui.widgets.focus import finish_typing
from tanktread.ui.widgets.prose_view import ProseView
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.views import MeridianOptions
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.scenes.motion.near_plane import is_same_pose
from tanktread.viewmodels.scenes.picture import picture_job, picture_request
from tanktread.viewmodels.scenes.request import Size

TYPED = [
    "2", "1.05", "7", "0,3", "40", "1e4", "3", "", "nonsense", "-1", "0", "optimal", "sin θ",
    "1 + .5cos(3θ)", "θ", "2 mm", "5 Hz", "1 0 -1 1", "$x^$ <b>&", "1 + A cos θ",
]  # fmt: skip
PROSE = ["# A ", "\n- *b", "$$\\frac{1}{", "$x$ {B.speed}", "{A.drag:2} <i>", "\n```\n"]
TABLES = [
    "aspect,speed,error\n2,.5,.1\n3,.4,.1",
    "theta,u\n0,1\n2,0\n4,2",
    "x,y,z,v_z\n4,0,1,1",
    "x [px],y [px],u,v,mask\n4,0,1,1,0\n5,2,0,0,1",
    "?",
]
NAMES = "Left Right Up Down PageDown Escape Escape Space B I J W X 1 2 3"
NAMES += " Tab Tab Backtab Return Home End F C P"
KEYS = [getattr(Qt.Key, f"Key_{name}") for name in NAMES.split()]
PANEL_KEYS = [
    "Ctrl+D", "Ctrl+D", "Ctrl+W", "Ctrl+Shift+W", "F6", "Shift+F6", "Ctrl+Shift+Left",
    "Ctrl+Shift+Down", "Alt+Shift+Right", "Alt+Shift+Up", "Shift+L", "Shift+R",
    *(f"Ctrl+{k}" for k in range(1, 9)),
]  # fmt: skip
EDITOR_KEYS = [
    "PgDown", "PgDown", "PgUp", "Left", "Shift+Up", "Alt+Right", "Return", "Del", "Ctrl+Z",
]  # fmt: skip
TALK_KEYS = "Right Right Left End Home O O 2 Return Ctrl+L C B P + - Space F6 W Shift+F5"
PATIENCE_FOR_A_PROOF = 3.0


class Walker:
    def __init__(self, window, seed):
        self.window, self.lab = window, window.laboratory
        self.random = random.Random(seed)
        self.gestures = (
            *[self.choose_from_a_menu] * 3,
            *[self.click] * 3,
            *[self.drag] * 3,
            *[self.compose] * 2,
            self.rearrange,
            self.surround,
            self.finish_the_figure,
            self.give_a_talk,
            self.choose_a_slide,
            self.type,
            self.type,
            self.pick,
            self.scroll,
            self.press,
            self.press,
            self.paste,
            self.write,
            self.resize,
            self.lab.workspace.undo,
            self.lab.workspace.redo,
        )

    def walk(self, steps):
        for _ in range(steps):
            # There is no window manager to do this, and without it nothing has the focus.
            (QApplication.activeModalWidget() or self.window).activateWindow()
            self.random.choice(self.gestures)()
            spin(self.random.choice([0, 0, 0.01, 0.05]))
            if self.random.random() < 0.4:
                self.close_dialogs()
        self.close_dialogs()
        self.window.presenter.stop()
        finish_typing()

    def check(self):
        self.lab.playback.set_playing(False)
        for queue in (self.lab.curves.sweeps, self.lab.maps.sweeps, self.lab.approaches.sweeps):
            queue.set_stopped(True)
        settle(self.lab)
        assert not re.match(r"\w+Error", self.lab.figure.failure), self.lab.figure.failure
        slide, stage = self.lab.workspace.slide, self.window.stage
        assert from_json(to_json(self.lab.workspace.project), "walk") == self.lab.workspace.project
        for panel, cell in zip(slide.panels, slide.grid.cells, strict=False):
            pane = stage.panes[panel.key]
            assert (pane.model.panel, pane.geometry()) == (panel, stage.rectangle(cell))
        assert len(
            [each for each in stage.findChildren(Heading) if each.parent().isVisible()]
        ) == len(slide.panels)
        if self.lab.flow.problem:
            # The one stated limit that a walk can reach.
            assert "the limit is 60 s" in self.lab.flow.problem, (self.lab.flow.problem, slide)
            return
        for subject in slide.subjects:
            self.check_subject(slide, subject)

    def check_subject(self, slide, subject):
        picture, panes = self.lab.flow.pictures[subject.letter], self.window.stage.panes

        def size_of(panel):
            boxes = getattr(panes[panel.key].view, "boxes", None)
            return Size(*boxes[0].geometry().size().toTuple()) if boxes else Size(1, 1)

        if flight := self.lab.playback.animations[subject.letter].flight_near_plane:
            drawn = picture.solved.swimmer.surroundings
            assert is_same_pose(flight.boundary, drawn)
            subject = replace(subject, swimmer=subject.swimmer.varied("surroundings", drawn))
        *_, fresh = picture_job(picture_request(slide, subject, size_of), FINE, [])
        assert (picture.request, picture.readings) == (fresh.request, fresh.readings)
        for key, again in fresh.scenes.items():
            shown = panes[key].model.scenes[subject.letter]
            assert shown is picture.scenes[key]
            if isinstance(again, MeridianScene):
                assert (panes[key].model.scale is None) == (again.field_peak is None)
                for old, new in zip(shown.planes, again.planes, strict=True):
                    assert (old.bounds, old.raster is None) == (new.bounds, new.raster is None)
                    assert old.raster is None or np.allclose(old.raster.values, new.raster.values)

    def close_dialogs(self):
        for dialog in reversed(self.window.findChildren(QDialog)):
            if dialog.isVisible():
                dialog.reject()

    def one(self, *kinds):
        """A control that a user could reach."""
        top = QApplication.activeModalWidget() or self.window
        found = [
            w for kind in kinds for w in top.findChildren(kind) if w.isVisible() and w.isEnabled()
        ]
        if type(top).__name__ in ("QFileDialog", "QMessageBox"):  # these would write, or quit
            return None
        return self.random.choice(found) if found else None

    def spot(self, widget):
        return QPoint(self.random.randrange(widget.width()), self.random.randrange(widget.height()))

    def surface(self):
        stage = self.window.stage
        surfaces = [view.viewport() for view in stage.findChildren(QGraphicsView)]
        surfaces += [each for each in stage.findChildren(QWidget) if each.inherits("QOpenGLWidget")]
        surfaces += [*stage.findChildren(DialRing), self.one(QSlider)]
        shown = [
            each
            for each in surfaces
            if each and each.isVisible() and each.width() > 0 < each.height()
        ]
        return self.random.choice(shown) if shown and not QApplication.activeModalWidget() else None

    def choose_from_a_menu(self):
        if self.window.presenter.active or QApplication.activeModalWidget():
            return
        for menu in self.window.findChildren(QMenu):
            if shiboken6.isValid(menu) and (
                menu.parent().isVisible() or menu.parent() is self.window.menus.panel
            ):
                menu.aboutToShow.emit()
        actions = [a for menu in self.window.findChildren(QMenu) for a in menu.actions()]
        usable = [
            a for a in actions if type(a) is QAction and a.isEnabled() and a.text() and not a.menu()
        ]
        action = self.random.choice(usable)
        if action.text() != "&Quit":
            action.trigger()

    def compose(self):
        if not QApplication.activeModalWidget():
            keys = self.random.choice(PANEL_KEYS)
            QTest.keySequence(QApplication.focusWidget() or self.window, keys)

    def rearrange(self):
        """Drags a heading to another cell, or the gutter beside its pane."""
        stage, heading = self.window.stage, self.one(Heading)
        if heading and self.random.random() < 0.5:
            drag(heading, QPoint(3, 3), heading.mapFrom(stage, self.spot(stage)), steps=2)
        elif heading:
            box = heading.parent().geometry()
            beside = QPoint(box.right() + GUTTER // 2, box.center().y())
            below = QPoint(box.center().x(), box.bottom() + GUTTER // 2)
            drag(stage, self.random.choice([beside, below]), self.spot(stage), steps=2)

    def surround(self):
        """Unfolds the further controls, chooses a boundary, and drags it in a meridian view."""
        form = self.window.sidebar.further
        if QApplication.activeModalWidget() or not form.isVisible():
            return
        if not form.fold.isChecked():
            QTest.mouseClick(form.fold, LEFT)
        form.surroundings.setCurrentIndex(self.random.randrange(form.surroundings.count()))
        form.surroundings.activated.emit(form.surroundings.currentIndex())
        slide, subject = self.lab.workspace.slide, self.lab.workspace.subject
        for panel in slide.panels_of(subject.letter, MeridianOptions)[:1]:
            surface = self.window.stage.panes[panel.key].view.viewport()
            for inward, offset in subject.swimmer.domain.surroundings.edges:
                grip = on_screen(self.window, -offset * inward, subject.letter)
                if surface.isVisible() and surface.rect().contains(grip):
                    drag(surface, grip, self.spot(surface), steps=3)

    def finish_the_figure(self):
        """A spell in the editor, with real clicks, drags and keys on its page."""
        if self.window.presenter.active or QApplication.activeModalWidget():
            return
        self.window.menus.file.exports.figure.trigger()
        editor, model = QApplication.activeModalWidget(), self.lab.figure
        editor.activateWindow()
        deadline = time.monotonic() + PATIENCE_FOR_A_PROOF
        wait_for(lambda: not model.is_drawing or time.monotonic() > deadline)
        page, tools = editor.canvas, editor.tools

        def somewhere():
            boxes = [spot.box for spot in model.proof.spots if spot.box] if model.proof else []
            return (
                page.pixel(self.random.choice(boxes).centre).toPoint() if boxes else self.spot(page)
            )

        gestures = (
            lambda: QTest.mouseClick(page, LEFT, pos=somewhere()),
            lambda: QTest.mouseDClick(page, LEFT, pos=somewhere()),
            lambda: drag(page, somewhere(), self.spot(page), steps=2),
            lambda: QTest.keySequence(page, self.random.choice(EDITOR_KEYS)),
            lambda: self.random.choice([*tools.add.values(), tools.remove, tools.undo]).trigger(),
            lambda: self.random.choice(tools.styles.actions()[:3]).trigger(),
            self.type,
            self.pick,
        )
        for _ in range(self.random.randint(3, 12)):
            if QApplication.activeModalWidget() is editor:
                self.random.choice(gestures)()
                spin(self.random.choice([0, 0.01]))

    def give_a_talk(self):
        """Chooses what the slide shows, and then presents for a spell. It may be left running."""
        if QApplication.activeModalWidget():
            return
        presenter, menus = self.window.presenter, self.window.menus.slides
        for menu in (menus.footer, menus.footer, menus.footer, menus.themes):
            menu.aboutToShow.emit()
            if not presenter.active:
                self.random.choice(menu.actions()).trigger()
        presenter.start(full_screen=False)

        def press():
            key = self.random.choice(TALK_KEYS.split())
            QTest.keySequence(QApplication.focusWidget() or self.window, key)

        for _ in range(self.random.randint(3, 10)):
            self.random.choice([press, press, press, self.drag, self.click, self.choose_a_slide])()
            spin(self.random.choice([0, 0.01, 0.2]))
        if self.random.random() < 0.8:
            presenter.stop()

    def choose_a_slide(self):
        """In the strip, or in the overview."""
        if slides := self.one(SlideList):
            QTest.mouseClick(slides.viewport(), LEFT, pos=self.spot(slides.viewport()))

    def click(self):
        button = self.one(QAbstractButton)
        if button and not (isinstance(button, QToolButton) and button.menu()):
            QTest.mouseClick(button, LEFT, pos=QPoint(6, button.height() // 2))

    def drag(self):
        if widget := self.surface():
            button = self.random.choice([LEFT, LEFT, Qt.MouseButton.RightButton])
            widget.setFocus()
            drag(widget, self.spot(widget), self.spot(widget), button, steps=3)

    def scroll(self):
        if widget := self.surface():
            wheel(widget, self.spot(widget), self.random.randint(-12, 12))

    def type(self):
        if field := self.one(QLineEdit):
            field.setFocus()
            field.selectAll()
            field.insert(self.random.choice(TYPED))
            if self.random.random() < 0.7:  # or else it is left unfinished
                QTest.keyClick(field, Qt.Key.Key_Return)

    def pick(self):
        if (box := self.one(QComboBox)) and box.count():
            box.setCurrentIndex(self.random.randrange(box.count()))
            box.activated.emit(box.currentIndex())

    def press(self):
        if not QApplication.activeModalWidget():
            QTest.keyClick(QApplication.focusWidget() or self.window, self.random.choice(KEYS))

    def write(self):
        if (editor := self.one(QPlainTextEdit)) and not editor.isReadOnly():
            editor.setFocus()
            editor.insertPlainText(self.random.choice(PROSE))
        elif prose := self.one(ProseView):
            QTest.mouseClick(prose, LEFT)

    def paste(self):
        self.lab.tables.paste(self.random.choice(TABLES))

    def resize(self):
        if not self.window.isFullScreen():
            self.window.resize(self.random.randint(900, 1500), self.random.randint(560, 900))
