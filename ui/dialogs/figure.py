"""Finishes a figure, with a preview of just what will be written."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QWidget,
)

from tanktread.physics import InputError
from tanktread.ui.dialogs.asking import ask_to_save
from tanktread.ui.dialogs.figure_form import FigureForm
from tanktread.ui.export.jobs import STILLS, export_by_name, previews
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import (
    STRETCH,
    column,
    framed,
    resize_within_screen,
    row,
    scrolling,
)
from tanktread.ui.widgets.picture import FittedPicture, decoded
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.movie import MovieOptions

_PREVIEW_PIXELS = 1400


class FigureDialog(QDialog):
    """Its choices are part of the slide, so they are saved and can be undone."""

    def __init__(self, parent: QWidget, laboratory: Laboratory) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export Figure")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        resize_within_screen(self, 1100, 660)
        self._laboratory, self._workspace = laboratory, laboratory.workspace
        self._open = True
        self.preview = FittedPicture()
        self.form = FigureForm(self._workspace.slide)
        self.form.edited.connect(self._apply)
        self.problem, self._size = label(role="problem", wrap=True), label("Drawing…", "muted")
        buttons = row(
            STRETCH, push_button("Close", self.reject), push_button("Export…", self._export)
        )
        side = framed(column(scrolling(self.form, 340), self.problem, buttons))
        side.setFixedWidth(340)
        picture = column(self.preview, self._size)
        picture.setStretch(0, 1)
        self.setLayout(row(side, picture, margin=12, spacing=16))
        self._draw()

    def done(self, result: int) -> None:
        self._open = False
        super().done(result)

    def _apply(self) -> bool:
        try:
            slide = self.form.read()
        except InputError as error:
            say(self.problem, str(error))
            return False
        say(self.problem, "")
        if slide != self._workspace.slide and self._open:
            self._workspace.put("Finish the figure", slide)
            self.form.show_slide(self._workspace.slide)
            self._draw()
        return True

    def _draw(self) -> None:
        self._size.setText("Drawing…")
        slides = [self._workspace.slide]
        self._laboratory.exports.preview(
            self._take, self._refuse, previews, slides, _PREVIEW_PIXELS
        )

    def _take(self, result: tuple[int, bytes, float, float]) -> None:
        if not self._open:
            return
        _, image, width, height = result
        self.preview.show_pixmap(decoded(image))
        dots = self._workspace.slide.figure.dpi / 25.4
        self._size.setText(
            f"{width:.4g} × {height:.4g} mm, or {width * dots:.0f} × {height * dots:.0f} pixels"
        )

    def _refuse(self, reason: str) -> None:
        if self._open:
            say(self.problem, reason)
            self._size.clear()

    def _export(self) -> None:
        if self._apply():
            ask_to_save(self, "Export Figure", "figure", STILLS, self._write)

    def _write(self, path: str) -> None:
        self._laboratory.exports.start(
            path, export_by_name, self._workspace.slide, path, MovieOptions()
        )
        self.accept()
