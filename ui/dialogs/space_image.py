"""Sets up an image of the 3D view, with a preview."""

from dataclasses import replace
from typing import get_args

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from tanktread.physics import InputError
from tanktread.ui.dialogs.asking import ask_to_save
from tanktread.ui.dialogs.memory import remember_fields
from tanktread.ui.dialogs.pixel_fields import PixelFields
from tanktread.ui.export.jobs import export_snapshot, snapshot_preview
from tanktread.ui.widgets.controls import ComboBox, push_button
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.viewmodels.document.model.figure import SIZES, Background
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.panels.space import SpaceViewModel
from tanktread.viewmodels.project.exports import ExportsViewModel

_PREVIEW = 560, 340
_LARGEST_PIXEL = 0.8  # in millimetres


class SpaceImageDialog(QDialog):
    """Exports the 3D view as it was when the dialog opened, with its pose, trail and dye."""

    def __init__(
        self, parent: QWidget, space: SpaceViewModel, exports: ExportsViewModel, is_dark: bool
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export 3D Image")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._exports, self._slide = exports, space.slide_of_one_view()
        self._frame, self._is_open = space.frame, True
        self.preview = label("Drawing…", "muted")
        self.preview.setAccessibleName("Preview")
        self.preview.setFixedSize(*_PREVIEW)
        self.preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.pixels, self.background = PixelFields(3840, 2160), ComboBox("Background")
        self.background.offer({k: k for k in get_args(Background)}, "dark" if is_dark else "white")
        self.problem, form = label(role="problem", wrap=True), QFormLayout()
        form.addRow("Pixels", self.pixels)
        form.addRow("Background", self.background)
        cancel, go = (
            push_button("Cancel", self.reject),
            push_button("Export…", self._go),
        )
        parts = self.preview, form, self.problem, row(STRETCH, cancel, go)
        self.setLayout(column(*parts, margin=14, spacing=10))
        width, height = self.pixels.fields
        remember_fields(self, {"width": width, "height": height, "background": self.background})
        self.pixels.edited.connect(self._draw)
        self.background.currentIndexChanged.connect(self._draw)
        self._draw()

    def done(self, result: int) -> None:
        self._is_open = False
        super().done(result)

    def _wanted(self) -> Slide | None:
        """Return the slide to export, sized like a talk's so that text scales with the image."""
        try:
            width, height = self.pixels.read()
            millimetres = min(SIZES["slide"][0] / max(width, height), _LARGEST_PIXEL)
            figure = replace(
                self._slide.figure,
                width=width * millimetres,
                height=height * millimetres,
                dpi=25.4 / millimetres,
                background=self.background.currentData(),
                title="",
            )
        except InputError as error:
            say(self.problem, str(error))
            return None
        say(self.problem, "")
        return replace(self._slide, figure=figure)

    def _draw(self) -> None:
        if slide := self._wanted():
            width, height = self.pixels.read()
            gain = self.devicePixelRatioF() * min(_PREVIEW[0] / width, _PREVIEW[1] / height)
            job = snapshot_preview, slide, self._frame, gain
            self._exports.preview(self._show, self._complain, *job)

    def _show(self, png: bytes) -> None:
        if self._is_open:
            image = QPixmap()
            image.loadFromData(png)
            image.setDevicePixelRatio(self.devicePixelRatioF())
            self.preview.setPixmap(image)

    def _complain(self, reason: str) -> None:
        if self._is_open:
            say(self.problem, reason)

    def _go(self) -> None:
        def write(path: str) -> None:
            self._exports.start(path, export_snapshot, slide, self._frame, path)
            self.accept()

        if slide := self._wanted():
            ask_to_save(self, self.windowTitle(), "swimmer", ("png",), write)
