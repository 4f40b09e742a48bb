"""Single gestures, each on a control that is chosen at random."""

import random

import shiboken6
from PySide6.QtCore import QMimeData, QPoint, Qt
from PySide6.QtGui import QAction, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QGraphicsView,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QSlider,
    QToolButton,
    QWidget,
)

from support.driving import (
    LEFT,
    drag,
    spin,
    wheel,
)
from support.handle import handle_in
from tanktread.ui.bars.slide_list import SlideList
from tanktread.ui.bars.slider_play import PlayButton
from tanktread.ui.panes.grid import GUTTER
from tanktread.ui.panes.heading import Heading
from tanktread.ui.panes.view_settings import ViewSettings
from tanktread.ui.plot2d.dials import DialRing
from tanktread.ui.view3d.space import SpaceView
from tanktread.ui.widgets.prose_view import ProseView

TYPED = [
    "2", "1.05", "7", "0,3", "40", "1e4", "3", "", "nonsense", "-1", "0", "optimal", "sin θ",
    "1 + .5cos(3θ)", "θ", "2 mm", "5 Hz", "1 0 -1 1", "4 0 -1", "$x^$ <b>&", "1 + A cos θ",
    "8 cm", "1200 kg/m³", "20 mg", "100 cSt", "Nose down",
]  # fmt: skip
PROSE = ["# A ", "\n- *b", "$$\\frac{1}{", "$x$ {B.speed}", "{A.drag:2} <i>", "\n```\n"]
TABLES = [
    "aspect,speed,error\n2,.5,.1\n3,.4,.1",
    "aspect,elongation,speed,error\n2,1,.5,.1\n3,2,.4,.1\n4,1,.3,.1",
    "rpm,tank diameter [mm],speed [mm/s]\n10,8,.5\n20,80,.4",
    "x,y,z,v_x,v_z\n4,0,1,0,.6\n5,0,-2,0,.5\n0,0,3,0,.2",
    "theta,u\n0,1\n2,0\n4,2",
    "x,y,z,v_z\n4,0,1,1",
    "x [px],y [px],u,v,mask\n4,0,1,1,0\n5,2,0,0,1",
    "r,z\n3,0\n2.6,1\n2,1.5\n1.3,1\n1,0\n2,-1",
    "?",
]
NAMES = "Left Right Up Down PageDown Escape Escape Space B I J W X 1 2 3"
NAMES += " Tab Tab Backtab Return Home End F C P"
KEYS = [getattr(Qt.Key, f"Key_{name}") for name in NAMES.split()]
PANEL_KEYS = [
    "Ctrl+D", "Ctrl+D", "Ctrl+W", "Ctrl+Shift+W", "F6", "Shift+F6", "Ctrl+Shift+Left",
    "Ctrl+Shift+Down", "Alt+Shift+Right", "Alt+Shift+Up", "Shift+L", "Shift+R",
    "Shift+F", "Shift+O", "Alt+Left", "Alt+Up",
    *(f"Ctrl+{k}" for k in range(1, 9)),
]  # fmt: skip
SHIFT = Qt.KeyboardModifier.ShiftModifier


class Gestures:
    def __init__(self, window, seed):
        self.window, self.lab = window, window.laboratory
        self.random = random.Random(seed)
        self.pop_ups = window.menus.panel, window.menus.panel.of_one

    def one(self, *kinds):
        """A control that a user could reach."""
        top = QApplication.activePopupWidget() or QApplication.activeModalWidget() or self.window
        found = [
            w for kind in kinds for w in top.findChildren(kind) if w.isVisible() and w.isEnabled()
        ]
        if type(top).__name__ in ("QFileDialog", "QMessageBox"):  # these would write, or quit
            return None
        return self.random.choice(found) if found else None

    def spot(self, widget):
        return QPoint(*(self.random.randrange(side or 1) for side in widget.size().toTuple()))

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
                menu.parent().isVisible() or menu.parent() in self.pop_ups
            ):
                menu.aboutToShow.emit()
        menus = self.window.findChildren(QMenu)
        # In older versions of PySide, `QAction.menu` lets the menu die with the action's wrapper.
        openers = {menu.menuAction() for menu in menus}
        actions = [a for menu in menus for a in menu.actions() if a not in openers]
        usable = [a for a in actions if type(a) is QAction and a.isEnabled() and a.text()]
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

    def choose_a_slide(self):
        """In the strip, or in the overview."""
        if slides := self.one(SlideList):
            QTest.mouseClick(slides.viewport(), LEFT, pos=self.spot(slides.viewport()))

    def move_a_slide(self):
        """As a drop in the strip does. Qt's own dragging would wait for a real mouse."""
        if (slides := self.one(SlideList)) and hasattr(slides, "dropped_at"):
            slides.dropped_at.emit(self.random.randrange(slides.count()))

    def double_click(self):
        if widget := self.surface():
            QTest.mouseDClick(widget, LEFT, pos=self.spot(widget))

    def click(self):
        button = self.one(QAbstractButton)
        if button and not (isinstance(button, QToolButton) and button.menu()):
            QTest.mouseClick(button, LEFT, pos=QPoint(6, button.height() // 2))
            self.use_a_views_settings()

    def open_a_views_settings(self):
        if (heading := self.one(Heading)) and heading.settings.isVisible():
            QTest.mouseClick(heading.settings, LEFT)
            self.use_a_views_settings()

    def use_a_views_settings(self):
        """If they are open, clicks and types in them, and closes them."""
        for _ in range(self.random.randint(1, 4)):
            if not isinstance(QApplication.activePopupWidget(), ViewSettings):
                return
            if self.random.random() < 0.2:
                self.type()
            else:
                button = self.one(QAbstractButton)
                QTest.mouseClick(button, LEFT, pos=QPoint(6, button.height() // 2))
        if settings := QApplication.activePopupWidget():
            QTest.keyClick(settings, Qt.Key.Key_Escape)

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

    def paste_a_picture(self):
        if not QApplication.activeModalWidget():
            size = self.random.choices([1, 7, 300], k=2)
            image, content = QImage(*size, QImage.Format.Format_ARGB32), QMimeData()
            image.fill(self.random.getrandbits(32))
            content.setImageData(image)
            self.window.menus.file.receive(content)

    def shift_click(self):
        """In 3D that adds a streamline."""
        if widget := self.surface():
            QTest.mouseClick(widget, LEFT, SHIFT, self.spot(widget))

    def drag_the_handle(self):
        if (space := self.one(SpaceView)) and (knob := handle_in(space)):
            drag(space.canvas.native, knob, self.spot(space), steps=3)

    def play_a_slider(self):
        if button := self.one(PlayButton):
            QTest.mouseClick(button, LEFT)
            spin(0.1)
