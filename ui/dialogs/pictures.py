"""Asks for the file of a picture."""

from functools import partial

from PySide6.QtWidgets import QWidget

from tanktread.ui.dialogs.asking import ask_to_open, file_filter
from tanktread.viewmodels.document.model.pictures import ENDINGS
from tanktread.viewmodels.panels.text_and_images import TextAndImagesViewModel


def choose_picture(parent: QWidget, text_and_images: TextAndImagesViewModel, key: str = "") -> None:
    filters = file_filter("Pictures", ENDINGS)
    ask_to_open(parent, "Choose a Picture", filters, partial(text_and_images.open_picture, key=key))
