"""Asks for the file of a picture."""

from functools import partial

from PySide6.QtWidgets import QWidget

from tanktread.ui.dialogs.asking import ask_to_open
from tanktread.viewmodels.document.model.pictures import ENDINGS
from tanktread.viewmodels.panels.matter import MatterViewModel


def choose_picture(parent: QWidget, matter: MatterViewModel, key: str = "") -> None:
    filters = f"Pictures ({' '.join(f'*{ending}' for ending in ENDINGS)})"
    ask_to_open(parent, "Choose a Picture", filters, partial(matter.open_picture, key=key))
