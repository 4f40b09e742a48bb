"""A control for each kind of setting. All show an entry, and report one that the user has made."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QFontDatabase, QIcon, QKeyEvent, QPixmap
from PySide6.QtWidgets import QCheckBox, QColorDialog, QLineEdit, QPlainTextEdit, QWidget

from tanktread.ui.widgets.controls import ComboBox, line_edit, mark_invalid
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import row
from tanktread.ui.widgets.maths_label import HOW_TO_TYPE
from tanktread.viewmodels.document.finishing.settings import Setting
from tanktread.viewmodels.document.finishing.values import Entry

_COLOURS = {
    "": "Automatic",
    "#000000": "Black",
    "#767676": "Grey",
    "#c93f00": "Red",
    "#e6a800": "Yellow",
    "#009e73": "Green",
    "#56b4e9": "Sky blue",
    "#005a9e": "Blue",
    "#b8559a": "Pink",
}
"""These colours stay distinct for colour-blind readers."""
_OTHER = "other"
_FONTS = {"": "DejaVu Sans", "DejaVu Serif": "DejaVu Serif", "STIXGeneral": "STIX, like Times"}
"""These come with matplotlib, and so are on every computer."""


class Field(QWidget):
    entered = Signal(object)

    def __init__(self, setting: Setting, *controls: QWidget) -> None:
        super().__init__()
        self.is_refused = False
        self._controls = controls
        self.setLayout(row(*controls))
        self.setFocusProxy(controls[0])
        self.setToolTip(setting.help or (HOW_TO_TYPE if setting.kind == "text" else ""))

    def show_entry(self, entry: Any, automatic: Any) -> None:
        """Show a value. `automatic` is the value that an empty field stands for, if known."""
        raise NotImplementedError

    def show_verdict(self, is_taken: bool) -> None:
        """Mark the field as invalid unless what was entered was accepted."""
        self.is_refused = not is_taken
        for control in self._controls:
            mark_invalid(control, not is_taken)

    def begin_typing(self) -> None:
        self.setFocus(Qt.FocusReason.ShortcutFocusReason)


class TextField(Field):
    """One line of text, or a pair. Text that is refused stays, so that it can be corrected."""

    def __init__(self, setting: Setting) -> None:
        ends = {"range": ("lower", "upper"), "point": ("across", "up")}.get(setting.kind)
        names = [f"{setting.label}, {end}" for end in ends] if ends else [setting.label]
        self.lines = [line_edit(name) for name in names]
        between = [label("to")] if setting.kind == "range" else []
        super().__init__(setting, self.lines[0], *between, *self.lines[1:])
        for line in self.lines:
            line.editingFinished.connect(self._finish)

    def show_entry(self, entry: Any, automatic: Any) -> None:
        for line, text, hint in zip(self.lines, _texts(entry), _texts(automatic), strict=False):
            line.setPlaceholderText(hint)
            if not (line.isModified() or self.is_refused or line.text() == text):
                line.setText(text)
                line.setCursorPosition(0)

    def _finish(self) -> None:
        if any(map(QLineEdit.isModified, self.lines)):
            texts = tuple(line.text() for line in self.lines)
            for line in self.lines:
                line.setModified(False)
            self.entered.emit(texts if len(texts) > 1 else texts[0])


class _Paragraph(QPlainTextEdit):
    finished = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.finished.emit()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.finished.emit()


class MultilineField(Field):
    def __init__(self, setting: Setting) -> None:
        self.editor = editor = _Paragraph(tabChangesFocus=True, undoRedoEnabled=False)
        super().__init__(setting, editor)
        self.setToolTip(f"{HOW_TO_TYPE}\n{setting.help}")
        editor.setAccessibleName(setting.label)
        editor.setFixedHeight(4 * editor.fontMetrics().height() + 8)
        editor.finished.connect(self._finish)
        self._shown = ""

    def show_entry(self, entry: Any, automatic: Any) -> None:
        self.editor.setPlaceholderText(automatic or "")
        if entry != self._shown:
            self._shown = entry
            if entry != self.editor.toPlainText():
                self.editor.setPlainText(entry)

    def begin_typing(self) -> None:
        super().begin_typing()
        self.editor.selectAll()

    def _finish(self) -> None:
        if self.editor.toPlainText() != self._shown:
            self.entered.emit(self.editor.toPlainText())


class SwitchField(Field):
    def __init__(self, setting: Setting) -> None:
        self.box = QCheckBox(setting.label)
        super().__init__(setting, self.box)
        self.box.clicked.connect(lambda: self.entered.emit(self.box.isChecked()))

    def show_entry(self, entry: Any, automatic: Any) -> None:
        self.box.setChecked(entry)


class ChoiceField(Field):
    def __init__(self, setting: Setting, choices: Mapping[str, str] | None = None) -> None:
        self.box, self._choices = ComboBox(setting.label), choices or setting.choices
        super().__init__(setting, self.box)
        self.box.setMaxVisibleItems(16)
        self.box.setSizeAdjustPolicy(
            ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.box.activated.connect(self._choose)

    def show_entry(self, entry: Any, automatic: Any) -> None:
        """Select `entry`, adding it if it is not offered, like a font from another computer."""
        self.box.offer({**self._choices, entry: self._choices.get(entry, entry)}, entry)

    def _choose(self) -> None:
        self.entered.emit(self.box.currentData())


class FontField(ChoiceField):
    def __init__(self, setting: Setting) -> None:
        latin = QFontDatabase.families(QFontDatabase.WritingSystem.Latin)
        installed = (each for each in latin if not QFontDatabase.isPrivateFamily(each))
        others = {each: each for each in installed if each not in {*_FONTS, _FONTS[""]}}
        super().__init__(setting, _FONTS | others)


class ColourField(ChoiceField):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, _COLOURS | {_OTHER: "Other…"})
        self._shown = ""

    def show_entry(self, entry: Any, automatic: Any) -> None:
        super().show_entry(entry, automatic)
        self._shown = entry
        for index in range(self.box.count()):
            if (code := self.box.itemData(index) or automatic or "").startswith("#"):
                swatch = QPixmap(12, 12)
                swatch.fill(QColor(code))
                self.box.setItemIcon(index, QIcon(swatch))

    def _choose(self) -> None:
        if self.box.currentData() != _OTHER:
            super()._choose()
            return
        self.box.setCurrentIndex(self.box.findData(self._shown))
        dialog = QColorDialog(QColor(self._shown or "#000000"), self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.colorSelected.connect(lambda colour: self.entered.emit(colour.name()))
        dialog.open()


def field_for(setting: Setting) -> Field:
    kinds: dict[str, Callable[[Setting], Field]] = {
        "lines": MultilineField,
        "switch": SwitchField,
        "choice": ChoiceField,
        "colour": ColourField,
        "font": FontField,
    }
    return kinds.get(setting.kind, TextField)(setting)


def _texts(entry: Entry | None) -> tuple[str, str]:
    return entry if isinstance(entry, tuple) else (str(entry or ""), "")
