"""Treats text fields, lists and tick boxes alike, to watch them and to remember them."""

from typing import TypeAlias

from PySide6.QtCore import SignalInstance
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit

Field: TypeAlias = QLineEdit | QComboBox | QCheckBox


def edits_of(field: Field) -> SignalInstance:
    if isinstance(field, QCheckBox):
        return field.toggled
    return field.currentIndexChanged if isinstance(field, QComboBox) else field.textEdited


def text_of(field: Field) -> str:
    if isinstance(field, QCheckBox):
        return "yes" if field.isChecked() else "no"
    return field.currentData() if isinstance(field, QComboBox) else field.text()


def fill(field: Field, text: str) -> None:
    """Put a stored value in a field, unless it is a choice that is not offered now."""
    if isinstance(field, QCheckBox):
        field.setChecked(text == "yes")
    elif isinstance(field, QLineEdit):
        field.setText(text)
    elif (index := field.findData(text)) >= 0:
        field.setCurrentIndex(index)
