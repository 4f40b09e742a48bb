"""Sets up a movie, or an image of the 3D view."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from tanktread.physics import InputError
from tanktread.physics.parameters import Number
from tanktread.ui.dialogs.asking import ask_to_save
from tanktread.ui.export.jobs import MOVIES, export_by_name
from tanktread.ui.view3d.jobs import space_image, space_movie
from tanktread.ui.widgets.controls import ComboBox, line_edit, push_button
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.viewmodels.document.composing import with_view
from tanktread.viewmodels.document.figure import MAX_PIXELS
from tanktread.viewmodels.document.numbers.text import read_number, read_parameter
from tanktread.viewmodels.document.panel import Panel
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.document.views import SpaceOptions
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.movie import MovieOptions

_PIXELS = Number(
    name="a size in pixels", label="", symbol="", help="", low=64, high=MAX_PIXELS, whole=True
)


class _RenderDialog(QDialog):
    def __init__(
        self, parent: QWidget, laboratory: Laboratory, title: str, size: tuple[int, int]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(420)
        self._laboratory, self._slide = laboratory, laboratory.workspace.slide
        self._subject = laboratory.workspace.subject
        self.pixels = line_edit("Width in pixels"), line_edit("Height in pixels")
        for field, value in zip(self.pixels, size, strict=True):
            field.setText(str(value))
        self.problem, self._form = label(role="problem", wrap=True), QFormLayout()
        self._form.addRow("Pixels", row(self.pixels[0], label("×"), self.pixels[1]))
        note = label(
            "The background and the other settings are those of Export Figure.",
            "muted",
            wrap=True,
        )
        buttons = row(
            STRETCH,
            push_button("Cancel", self.reject),
            push_button("Export…", self._go, default=True),
        )
        self.setLayout(column(self._form, note, self.problem, buttons, margin=14, spacing=10))

    def _go(self) -> None:
        try:
            self._ask_where(*(int(read_parameter(_PIXELS, field.text())) for field in self.pixels))
        except InputError as error:
            say(self.problem, str(error))

    def _in_space(self) -> tuple[Slide, Panel]:
        """The chosen subject's 3D panel, on a slide that is given one if it has none."""
        chosen = self._laboratory.workspace.panel
        if chosen and isinstance(chosen.view, SpaceOptions):
            return self._slide, chosen
        return with_view(self._slide, SpaceOptions, self._subject.letter)

    def _ask_where(self, width: int, height: int) -> None:
        raise NotImplementedError


class SpaceImageDialog(_RenderDialog):
    def __init__(self, parent: QWidget, laboratory: Laboratory) -> None:
        super().__init__(parent, laboratory, "Export 3D Image", (3840, 2160))

    def _ask_where(self, width: int, height: int) -> None:
        shown = self._in_space()

        def write(path: str) -> None:
            self._laboratory.exports.start(path, space_image, *shown, path, width, height)
            self.accept()

        ask_to_save(self, self.windowTitle(), "swimmer", ("png",), write)


class MovieDialog(_RenderDialog):
    def __init__(self, parent: QWidget, laboratory: Laboratory, with_space: bool) -> None:
        super().__init__(
            parent, laboratory, "Export Movie", (MovieOptions.width, MovieOptions.height)
        )
        self.view, self.vary = ComboBox("View"), ComboBox("What changes")
        views = {"flat": "The flat views"} | ({"space": "The 3D view"} if with_space else {})
        has_flat = any(panel.view.is_flat for panel in self._slide.panels)
        self.view.offer(views, "space" if with_space and not has_flat else "flat")
        self._numbers = {each.name: each for each in self._subject.swimmer.numbers}
        whose = f"{self._subject.letter}'s" if len(self._slide.subjects) > 1 else "The"
        changes = {name: f"{whose} {name} goes through a range" for name in self._numbers}
        self.vary.offer({"time": "The fluid moves"} | changes, "time")
        self.seconds, self.fps = line_edit("Seconds"), line_edit("Frames a second")
        self.ends = line_edit("From"), line_edit("To")
        self.seconds.setText(f"{MovieOptions.seconds:g}")
        self.fps.setText(str(MovieOptions.fps))
        self._range = row(self.ends[0], label("to"), self.ends[1])
        self._form.addRow("Seconds", self.seconds)
        self._form.addRow("Frames a second", self.fps)
        self._form.addRow("View", self.view)
        self._form.addRow("What changes", self.vary)
        self._form.addRow("From", self._range)
        self.vary.currentIndexChanged.connect(self._suggest_range)
        self._suggest_range()

    def _suggest_range(self) -> None:
        parameter = self._numbers.get(self.vary.currentData())
        self._form.setRowVisible(self._range, parameter is not None)
        if parameter:
            value = self._subject.swimmer.value_of(parameter.name)
            self.ends[0].setText(f"{value:g}")
            self.ends[1].setText(f"{min(3 * value, parameter.high) or 1:g}")

    def _ask_where(self, width: int, height: int) -> None:
        vary = None
        if parameter := self._numbers.get(self.vary.currentData()):
            first, last = (read_parameter(parameter, field.text()) for field in self.ends)
            vary = parameter, first, last
        seconds, fps = (
            read_number(self.seconds.text(), "seconds"),
            read_number(self.fps.text(), "fps"),
        )
        rate, letter = self._laboratory.playback.rate, self._subject.letter
        movie = MovieOptions(seconds, round(fps), width, height, rate, vary, letter)
        in_space = self.view.currentData() == "space"
        job, shown = (
            (space_movie, self._in_space()) if in_space else (export_by_name, (self._slide,))
        )

        def write(path: str) -> None:
            self._laboratory.exports.start(path, job, *shown, path, movie)
            self.accept()

        ask_to_save(self, self.windowTitle(), "movie", MOVIES, write)
