"""Exports a movie of the flow, of a range of swimmers, or of a flight."""

from dataclasses import replace
from functools import partial
from typing import get_args

from PySide6.QtWidgets import QCheckBox

from tanktread.physics.base.limits import is_accepted, last_allowed
from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.real_quantities import Real
from tanktread.ui.dialogs.exporting.kind import NO_SWIMMER, ExportKind, ExportSources, Format
from tanktread.ui.dialogs.exporting.pixel_fields import PixelFields
from tanktread.ui.dialogs.exporting.preview import Preview
from tanktread.ui.export.jobs import export_by_name
from tanktread.ui.export.previews import movie_preview_updates
from tanktread.ui.widgets.controls import ComboBox, line_edit
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import row
from tanktread.viewmodels.document.edits.printing import with_space
from tanktread.viewmodels.document.model.moments import can_fly
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.numbers.ranges import span_for, tidy
from tanktread.viewmodels.document.numbers.text import read_number
from tanktread.viewmodels.scenes.motion.dye import DyeShape
from tanktread.viewmodels.scenes.movie import MovieOptions

_LONGEST_REPLAY = 20  # seconds, that are suggested


class MovieExport(ExportKind):
    name, icon, summary = "Movie", "export-movie", "The flow in motion"
    formats = (
        Format("mp4", "MP4", "Small and smooth, for talks and journals."),
        Format("gif", "GIF", "Plays anywhere by itself, but is large and has few colours."),
    )

    def __init__(self, sources: ExportSources, preview: Preview) -> None:
        super().__init__(sources, preview, "movie")
        space, can_render = sources.space, sources.can_render()
        slide, self._subject = sources.workspace.slide, sources.workspace.subject
        self._numbers = {each.name: each for each in self._subject.experiment.numbers}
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
        nouns = {name: _noun(each) for name, each in self._numbers.items()}
        until = self._subject.time if can_fly(slide) else 0.0
        changes = {"time": "It flies from its start" if can_fly(slide) else "The fluid moves"}
        if until:
            changes["time"] = "The flight so far is flown again"
        changes |= {name: f"{whose} {noun} goes through a range" for name, noun in nouns.items()}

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
        self._range = row(label("From"), self.ends[0], label("to"), self.ends[1])
        self._lay_out()
        self.vary.currentIndexChanged.connect(self._suggest_values)
        # What is varied is not remembered, because it depends on the swimmer.
        self.watch(self.vary, *self.ends, view=self.view, seconds=self.seconds, fps=self.fps)
        self.watch(width=self.pixels.fields[0], height=self.pixels.fields[1])
        self.watch(background=self.background, dye=self.dye, orbit=self.orbit, loop=self.loop)
        if until:  # in place of what was remembered, show the whole flight at its usual pace
            seconds = abs(slide.subjects[0].time) / sources.flow.pace / sources.playback.rate
            self.seconds.setText(f"{min(max(round(seconds), 2), _LONGEST_REPLAY)}")
            own = "all" if "all" in views else ("space" if can_render and not has_flat else "flat")
            self.view.setCurrentIndex(self.view.findData(own))

    @staticmethod
    def why_not(sources: ExportSources) -> str:
        return "" if sources.workspace.slide.has_physics else NO_SWIMMER

    def follow(self) -> None:
        for field in (self.orbit, self.dye):
            self.form.setRowVisible(field, self.view.currentData() != "flat")
        self.form.setRowVisible(self._range, self.vary.currentData() in self._numbers)

    def check(self) -> None:
        self._wanted()

    def show_preview(self) -> None:
        self.preview.run(movie_preview_updates, *self._wanted())

    def write(self, path: str) -> None:
        slide, movie = self._wanted()
        self.sources.exports.start(path, export_by_name, slide, path, movie)

    def _lay_out(self) -> None:
        self.form.addRow("View", self.view)
        self.form.addRow(label("What changes"))
        self.form.addRow(self.vary)
        self.form.addRow(self._range)
        rows = {"Seconds": self.seconds, "Frames a second": self.fps, "Pixels": self.pixels}
        for name, field in (rows | {"Background": self.background, "Dye": self.dye}).items():
            self.form.addRow(name, field)
        self.form.addRow(self.orbit)
        self.form.addRow(self.loop)

    def _suggest_values(self) -> None:
        parameter = self._numbers.get(self.vary.currentData())
        if parameter:
            experiment = self._subject.experiment
            value, (factor, symbol) = (
                experiment.value_of(parameter.name),
                experiment.unit_for(parameter),
            )
            last = min(3 * value, parameter.high) or span_for(experiment, parameter, None, [])[1]
            if not parameter.whole:  # a ring stops well short of its tank
                fits = partial(is_accepted, lambda end: experiment.changed({parameter.name: end}))
                if (limit := last_allowed(fits, value, last)) != last:
                    last = tidy(parameter, value + 0.8 * (limit - value), experiment)
            for field, end in zip(self.ends, (value, last), strict=True):
                field.setText(f"{factor * end:g} {symbol}".strip())

    def _wanted(self) -> tuple[Slide, MovieOptions]:
        vary, in_space = None, self.view.currentData() != "flat"
        if parameter := self._numbers.get(self.vary.currentData()):
            first, last = (
                self._subject.experiment.read(parameter, field.text()) for field in self.ends
            )
            vary = parameter, first, last
        movie = MovieOptions(
            read_number(self.seconds.text(), "seconds"),
            round(read_number(self.fps.text(), "fps")),
            *self.pixels.read(),
            rate=self.sources.playback.rate,
            vary=vary,
            subject=self._subject.letter,
            orbits=in_space and self.orbit.isChecked(),
            loops=self.loop.isChecked(),
            dye=(in_space and self.dye.currentData()) or None,
        )
        slide = self._slides[self.view.currentData()]
        figure = replace(slide.figure, background=self.background.currentData())
        return replace(slide, figure=figure), movie


def _noun(number: Number) -> str:
    if isinstance(number, Real):
        return number.label.lower()
    return f"number of {number.name}" if number.whole else number.name.replace("_", " ")
