"""Lets a dialog open with the settings with which it was last used."""

from collections.abc import Mapping
from typing import TypeAlias

from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QLineEdit

from tanktread.ui.settings import settings_of

Field: TypeAlias = QLineEdit | QComboBox | QCheckBox


def remember_fields(dialog: QDialog, fields: Mapping[str, Field]) -> None:
    """Fill the fields with their last values, and store them if the dialog is accepted."""
    settings, title = settings_of(dialog), dialog.windowTitle()
    for name, text in settings.choices(title).items():
        if name in fields:
            _fill(fields[name], text)
    dialog.accepted.connect(
        lambda: settings.set_choices(title, {name: _text(each) for name, each in fields.items()})
    )


def _text(field: Field) -> str:
    if isinstance(field, QCheckBox):
        return "yes" if field.isChecked() else "no"
    return field.currentData() if isinstance(field, QComboBox) else field.text()


def _fill(field: Field, text: str) -> None:
    """Put a stored value in a field, unless it is a choice that is not offered now."""
    if isinstance(field, QCheckBox):
        field.setChecked(text == "yes")
    elif isinstance(field, QLineEdit):
        field.setText(text)
    elif (index := field.findData(text)) >= 0:
        field.setCurrentIndex(index)
