"""Sets up a movie."""

from dataclasses import replace
from typing import get_args

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QWidget

from tanktread.physics import InputError
from tanktread.physics.boundaries import TILT
from tanktread.ui.dialogs.asking import ask_to_save
from tanktread.ui.dialogs.memory import Field, remember_fields
from tanktread.ui.dialogs.pixel_fields import PixelFields
from tanktread.ui.export.jobs import MOVIES, export_by_name
from tanktread.ui.widgets.controls import ComboBox, line_edit, push_button
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.viewmodels.document.edits.printing import with_space
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.numbers.text import read_number, read_parameter
from tanktread.viewmodels.panels.space import SpaceViewModel
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.project.exports import ExportsViewModel
from tanktread.viewmodels.scenes.motion.dye import DyeShape
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace


class MovieDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        workspace: Workspace,
        flow: FlowViewModel,
        playback: PlaybackViewModel,
        space: SpaceViewModel,
        exports: ExportsViewModel,
        can_render: bool,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export Movie")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(420)
        slide, self._subject = workspace.slide, workspace.subject
        self._flow, self._playback, self._exports = flow, playback, exports
        self._flight = tuple(playback.animation.segments) if playback.animation else ()
        self._numbers = {each.name: each for each in self._subject.swimmer.numbers}
        self._slides = {"flat": with_space(slide, shown=False)}
        views, has_flat = {"flat": "The flat views"}, any(p.view.is_flat for p in slide.panels)
        if can_render:
            self._slides |= {
                "space": space.slide_of_one_view(),
                "all": with_space(slide, shown=True),
            }
            views["space"] = "The 3D view"
            views |= {"all": "All the views"} if has_flat and space.panel else {}
        whose = f"{self._subject.letter}'s" if len(slide.subjects) > 1 else "The"
        nouns = {n: f"number of {n}" if each.whole else n for n, each in self._numbers.items()}
        changes = {"time": "The fluid moves"}
        changes |= {name: f"{whose} {noun} goes through a range" for name, noun in nouns.items()}
        if can_render and any(
            segment.swimmer.is_steered or TILT in segment.swimmer.numbers
            for segment in self._flight
        ):
            changes["the flight"] = "The flight is flown again"

        self.view, self.vary = ComboBox("View"), ComboBox("What changes")
        self.view.offer(views, "space" if can_render and not has_flat else "flat")
        self.vary.offer(changes, "time")
        self.pixels = PixelFields(MovieOptions.width, MovieOptions.height)
        self.seconds, self.fps = line_edit("Seconds"), line_edit("Frames a second")
        self.seconds.setText(f"{MovieOptions.seconds:g}")
        self.fps.setText(str(MovieOptions.fps))
        self.ends = line_edit("From"), line_edit("To")
        self.background, self.dye = ComboBox("Background"), ComboBox("Dye")
        is_dark = slide.figure.background == "dark"
        self.background.offer({"white": "white", "dark": "dark"}, "dark" if is_dark else "white")
        self.dye.offer({"": "none"} | {shape: f"a {shape}" for shape in get_args(DyeShape)}, "")
        self.orbit, self.loop = (
            QCheckBox("The camera goes once round"),
            QCheckBox("It ends as it began"),
        )
        self.problem = label(role="problem", wrap=True)
        self._lay_out()
        self.vary.currentIndexChanged.connect(self._follow_change)
        self.view.currentIndexChanged.connect(self._follow_view)
        self._remember()
        self._follow_change()
        self._follow_view()

    def _remember(self) -> None:
        """Restore the last settings, except what is varied, which depends on the swimmer."""
        fields: dict[str, Field] = {"view": self.view, "seconds": self.seconds, "fps": self.fps}
        fields |= dict(zip(("width", "height"), self.pixels.fields, strict=True))
        fields |= {"background": self.background, "dye": self.dye}
        remember_fields(self, fields | {"orbit": self.orbit, "loop": self.loop})

    def _lay_out(self) -> None:
        self._form, self._range = QFormLayout(), row(self.ends[0], label("to"), self.ends[1])
        self._form.addRow("View", self.view)
        self._form.addRow("What changes", self.vary)
        self._form.addRow("From", self._range)
        rows = {"Seconds": self.seconds, "Frames a second": self.fps, "Pixels": self.pixels}
        rows |= {"Background": self.background, "Dye": self.dye}
        for name, field in (rows | {"Orbit": self.orbit, "Loop": self.loop}).items():
            self._form.addRow(name, field)
        cancel, go = (
            push_button("Cancel", self.reject),
            push_button("Export…", self._go, default=True),
        )
        parts = self._form, self.problem, STRETCH, row(STRETCH, cancel, go)
        self.setLayout(column(*parts, margin=14, spacing=10))

    def _follow_view(self) -> None:
        for field in (self.orbit, self.dye):
            self._form.setRowVisible(field, self.view.currentData() != "flat")

    def _follow_change(self) -> None:
        parameter = self._numbers.get(self.vary.currentData())
        self._form.setRowVisible(self._range, parameter is not None)
        if parameter:
            value = self._subject.swimmer.value_of(parameter.name)
            self.ends[0].setText(f"{value:g}")
            self.ends[1].setText(f"{min(3 * value, parameter.high) or 1:g}")
        elif self.vary.currentData() == "the flight":
            seconds = sum(abs(segment.time) for segment in self._flight) / self._flow.pace
            self.seconds.setText(f"{min(max(round(seconds), 1), 600)}")
            if self.view.currentData() == "flat":
                self.view.setCurrentIndex(self.view.findData("space"))

    def _wanted(self) -> tuple[Slide, MovieOptions]:
        vary, in_space = None, self.view.currentData() != "flat"
        if parameter := self._numbers.get(self.vary.currentData()):
            first, last = (read_parameter(parameter, field.text()) for field in self.ends)
            vary = parameter, first, last
        movie = MovieOptions(
            read_number(self.seconds.text(), "seconds"),
            round(read_number(self.fps.text(), "fps")),
            *self.pixels.read(),
            rate=self._playback.rate,
            vary=vary,
            subject=self._subject.letter,
            orbits=in_space and self.orbit.isChecked(),
            loops=self.loop.isChecked(),
            dye=(in_space and self.dye.currentData()) or None,
            flight=self._flight if self.vary.currentData() == "the flight" else (),
        )
        slide = self._slides[self.view.currentData()]
        figure = replace(slide.figure, background=self.background.currentData())
        return replace(slide, figure=figure), movie

    def _go(self) -> None:
        def write(path: str) -> None:
            self._exports.start(path, export_by_name, slide, path, movie)
            self.accept()

        try:
            slide, movie = self._wanted()
        except InputError as error:
            say(self.problem, str(error))
            return
        ask_to_save(self, self.windowTitle(), "movie", MOVIES, write)
