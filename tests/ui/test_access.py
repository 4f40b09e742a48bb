"""Every control has a name, and can be reached and worked from the keyboard."""

from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QSlider,
)

from support.driving import edit
from support.qt import without_flow
from tanktread.physics import Necklace, Torus

KINDS = QAbstractButton, QAbstractItemView, QComboBox, QLineEdit, QPlainTextEdit, QSlider


def faults(parent):
    controls = [each for kind in KINDS for each in parent.findChildren(kind) if each.isVisible()]
    assert len(controls) > 1
    found = []
    for control in controls:
        if isinstance(control.parent(), QComboBox | QAbstractItemView):
            continue
        name = control.accessibleName()
        name = name or QAccessible.queryAccessibleInterface(control).text(QAccessible.Text.Name)
        if not name or "_" in name or name[0].islower():
            found.append(f"{type(control).__name__} is called {name!r}")
        if not control.focusPolicy() & Qt.FocusPolicy.TabFocus:
            found.append(f"Tab passes over {name}")
    return found


@pytest.mark.parametrize(
    ("swimmer", "panes"),
    [(Torus(), ("space", "profile", "stroke")), (Necklace(4, 1), ("meridian", "steering"))],
)
@without_flow
def test_the_window(window, lab, swimmer, panes):
    window.menus.swimmer.units.trigger()
    window.menus.slides.strip.trigger()
    edit(lab, swimmer=swimmer, panes=panes)
    assert faults(window) == []


@without_flow
def test_the_export_dialog(window):
    dialog = window.menus.file.exports.open()
    for index in range(dialog.kinds.count()):
        dialog.kinds.setCurrentRow(index)
        assert faults(dialog) == []
    dialog.reject()


@without_flow
def test_no_menu_uses_a_letter_twice(window):
    for menu in (window.menuBar(), *window.findChildren(QMenu)):
        texts = [action.text().replace("&&", "") for action in menu.actions()]
        letters = Counter(text.partition("&")[2][0].lower() for text in texts if "&" in text)
        assert max(letters.values(), default=1) == 1, texts
