"""Works the window as a user does."""

import sys
import time

import numpy as np
from PySide6.QtCore import QEventLoop, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QFileDialog,
    QLineEdit,
    QListView,
    QMessageBox,
)

from support.slides import changed, pane, view
from tanktread.viewmodels.scenes.common.turn import turn_of

LEFT = Qt.MouseButton.LeftButton


def spin(seconds):
    """Unlike QTest.qWait, this lets the workers have the interpreter."""
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()
    if sys.platform == "win32":  # a loop that ends in its first pass never sees a coarse timer
        QApplication.processEvents()


def wait_for(condition, seconds=400):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        spin(0.005)


def settle(lab):
    def at_rest():
        """A slider that plays never rests, so then any picture will do."""
        return lab.settled or (lab.player.is_running and lab.flow.picture)

    while True:
        wait_for(at_rest)
        spin(0.02)  # a new layout may resize the views, and so start more work
        if at_rest():
            break
    return lab.flow.picture


def edit(lab, **changes):
    lab.workspace.put("Test", changed(lab.workspace.slide, **changes))
    return settle(lab)


def button(parent, text):
    found = [
        each
        for each in parent.findChildren(QAbstractButton)
        if each.isVisible() and text in (each.text().replace("&", ""), each.accessibleName())
    ]
    return found[0] if found else None


def click(window, text):
    """A button, or else a view in the list that the toolbar's Views opens."""
    if target := button(window, text):
        QTest.mouseClick(target, LEFT, pos=QPoint(8, target.height() // 2))
    else:
        (view_kind,) = (each for each in window.menus.view.views.actions() if each.text() == text)
        view_kind.trigger()
    return settle(window.laboratory)


def settings_of_view(window, kind, letter="A"):
    """Opens them, as a click on the view's heading does."""
    QTest.mouseClick(pane(window, kind, letter).heading.settings, LEFT)
    return QApplication.activePopupWidget()


def set_view(window, kind, *texts, letter="A"):
    settings = settings_of_view(window, kind, letter)
    for target in (button(settings, text) for text in texts):
        QTest.mouseClick(target, LEFT, pos=QPoint(8, target.height() // 2))
    settings.close()
    return settle(window.laboratory)


def choose_in_sidebar(window, text):
    """A motion or a frame, by the beginning of its name."""
    for box in (row.options for row in window.sidebar.choices.values() if row.isVisible()):
        if (index := box.findText(text, Qt.MatchFlag.MatchStartsWith)) >= 0:
            box.setCurrentIndex(index)
            box.activated.emit(index)
            return settle(window.laboratory)
    raise AssertionError(f"the sidebar does not offer {text}")


def type_into(field, text):
    field.setFocus()
    field.selectAll()
    field.insert(text)
    QTest.keyClick(field, Qt.Key.Key_Return)


def type_heading(window, name, text):
    """Replace the slide's "Title" or "Caption"."""
    QTest.mouseClick(button(window.notes_bar, name), LEFT)
    editor = window.slide_view.editor
    editor.selectAll()
    editor.insertPlainText(text)
    QTest.keyClick(editor, Qt.Key.Key_Return)


def drag(widget, start, end, button=LEFT, steps=6, modifier=Qt.KeyboardModifier.NoModifier):
    QTest.mousePress(widget, button, modifier, start)
    for step in range(1, steps + 1):
        spin(0.015)  # pyqtgraph ignores moves that come faster
        QTest.mouseMove(widget, start + (end - start) * (step / steps))
    QTest.mouseRelease(widget, button, modifier, end)


def wheel(widget, at, notches):
    event = QWheelEvent(
        QPointF(at),
        QPointF(widget.mapToGlobal(at)),
        QPoint(),
        QPoint(0, 120 * notches),
        Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(widget, event)


def on_screen(window, point, letter="A"):
    """The pixel of a meridian view that shows a point of the plane."""
    meridian = view(window, "meridian", letter)
    model = pane(window, "meridian", letter).model
    seen = turn_of(model.panel.view, model.subject).ordered(point.real, point.imag)
    return meridian.mapFromScene(meridian.boxes[0].mapViewToScene(QPointF(*seen)))


def pixels(widget):
    return _array(widget.grab())


def on_the_screen(widget):
    """What the display really shows, which for a native child window `grab` cannot tell."""
    corner = widget.mapToGlobal(QPoint())
    return _array(widget.screen().grabWindow(0, *corner.toTuple(), *widget.size().toTuple()))


def _array(pixmap):
    image = pixmap.toImage().convertToFormat(QImage.Format.Format_RGBX8888)
    array = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)
    return array[..., :3].astype(int)


def painted_with(image, window, role, within=40):
    colour = QColor(window.slide_appearance.theme.colours[role]).getRgb()[:3]
    return np.abs(image - colour).max(axis=-1) < within


def in_graph(graph, x, y):
    """The pixel of a graph view that shows these values."""
    return graph.mapFromScene(graph.plots[0].mapViewToScene(QPointF(x, y)))


def choose_from(menu, text):
    """The first command of a menu that has `text` in it, as the menu would be if it were open."""
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if text in action.text()).trigger()


def open_dialog(window, kind):
    return next(each for each in window.findChildren(kind) if each.isVisible())


def answer(window, text):
    QTest.mouseClick(button(open_dialog(window, QMessageBox), text), LEFT)
    settle(window.laboratory)


def choose_file(window, path):
    dialog = open_dialog(window, QFileDialog)
    # It may open where an earlier test left a file of the suggested name. Typing unselects that
    # only in an active window, and there is no window manager to activate this one.
    dialog.findChild(QListView, "listView").clearSelection()
    type_into(dialog.findChild(QLineEdit, "fileNameEdit"), str(path))
    settle(window.laboratory)


def press(window, key):
    """A key, or a shortcut such as "Ctrl+D"."""
    target = QApplication.focusWidget() or window
    (QTest.keySequence if isinstance(key, str) else QTest.keyClick)(target, key)
    return settle(window.laboratory)
