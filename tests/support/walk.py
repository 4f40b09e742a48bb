"""A seeded random walk of real gestures. Afterwards the window must agree with a fresh solve."""

import random

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QLineEdit,
    QMenu,
    QSlider,
    QSplitterHandle,
    QToolButton,
)

from support.driving import LEFT, drag, settle, spin, wheel
from tanktread.ui.widgets.focus import finish_typing
from tanktread.viewmodels.document.saving.project_format import from_json, to_json
from tanktread.viewmodels.scenes.meridian.panel import build_panel
from tanktread.viewmodels.scenes.picture import build_picture
from tanktread.viewmodels.scenes.solved import FINE, Solved

TYPED = [
    "2", "1.05", "7", "0,3", "40", "1e4", "3", "", "nonsense", "-1", "0", "optimal", "sin θ",
    "1 + .5cos(3θ)", "θ", "2 mm", "5 Hz", "1 0 -1 1", "$x^$ <b>&",
]  # fmt: skip
TABLES = [
    "aspect,speed,error\n2,.5,.1\n3,.4,.1",
    "theta,u\n0,1\n2,0\n4,2",
    "x,y,z,v_z\n4,0,1,1",
    "?",
]
NAMES = "Left Right Up Down PageDown Escape Escape Space B I J W X 1 2 3"
NAMES += " Tab Tab Backtab Return Home End F C P"
KEYS = [getattr(Qt.Key, f"Key_{name}") for name in NAMES.split()]


class Walker:
    def __init__(self, window, seed):
        self.window, self.lab = window, window.laboratory
        self.random = random.Random(seed)
        self.gestures = (
            *[self.choose_from_a_menu] * 3,
            *[self.click] * 3,
            *[self.drag] * 3,
            self.type,
            self.type,
            self.pick,
            self.scroll,
            self.press,
            self.press,
            self.paste,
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
        self.lab.curves.set_stopped(True)
        picture, document = settle(self.lab), self.lab.workspace.document
        assert from_json(to_json(self.lab.workspace.project), "walk") == self.lab.workspace.project
        if self.lab.flow.problem:
            # The one stated limit that a walk can reach.
            assert "the limit is 60 s" in self.lab.flow.problem, (self.lab.flow.problem, document)
            return
        fresh = Solved(document.swimmer, FINE)
        assert picture.readings == build_picture(fresh, document, self.lab.flow.size, FINE).readings
        assert len(picture.panels) == len(document.modes) * ("meridian" in document.panes)
        for panel in picture.panels:
            again = build_panel(fresh, document, panel.mode, panel.window, FINE)
            assert np.isclose(
                panel.window.centre, complex(document.view.viewport.x, document.view.viewport.y)
            )
            assert (panel.raster is None) == (again.raster is None)
            if panel.raster:
                assert np.allclose(panel.raster.values, again.raster.values)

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
        graphs = stage.meridian, stage.curves.graph, stage.stroke.graph
        surfaces = [
            *(view.viewport() for view in graphs),
            stage.space.view.canvas.native,
            stage.steering.dials,
        ]
        surfaces += [self.one(QSplitterHandle), self.one(QSlider)]
        shown = [each for each in surfaces if each and each.isVisible()]
        return self.random.choice(shown) if shown and not QApplication.activeModalWidget() else None

    def choose_from_a_menu(self):
        if self.window.presenter.active or QApplication.activeModalWidget():
            return
        self.window.stage.curves.menu.aboutToShow.emit()
        actions = [a for menu in self.window.findChildren(QMenu) for a in menu.actions()]
        usable = [
            a for a in actions if type(a) is QAction and a.isEnabled() and a.text() and not a.menu()
        ]
        action = self.random.choice(usable)
        if action.text() != "&Quit":
            action.trigger()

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

    def paste(self):
        self.lab.tables.paste(self.random.choice(TABLES))

    def resize(self):
        if not self.window.isFullScreen():
            self.window.resize(self.random.randint(900, 1500), self.random.randint(560, 900))
