"""Exports the slides as a talk that needs no Tanktread."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox

from tanktread.ui.dialogs.exporting.kind import ExportKind, ExportSources, Format
from tanktread.ui.dialogs.exporting.preview import MOST_PICTURES, Preview, count_shown
from tanktread.ui.export.jobs import TALK_MOVIES, export_talk
from tanktread.ui.export.previews import talk_preview_updates
from tanktread.ui.widgets.controls import ComboBox
from tanktread.ui.widgets.picture import decoded
from tanktread.viewmodels.document.model.slide import Project
from tanktread.viewmodels.scenes.movie import MovieOptions

_MOVIES = {"long": "6 seconds each", "short": "3 seconds each", "none": "None: stills only"}


class TalkExport(ExportKind):
    name, icon, summary = "Talk", "export-talk", "All the slides"
    formats = (
        Format("pdf", "PDF", "A still page for each slide. It opens anywhere."),
        Format("pptx", "PowerPoint", "The text can be edited, and the flows play as movies."),
        Format("html", "Web page", "One file for any browser. Flows move, and sliders work."),
    )

    def __init__(self, sources: ExportSources, preview: Preview) -> None:
        super().__init__(sources, preview, sources.project.name)
        self._theme = sources.appearance.theme.name
        self.slides, self.movies = ComboBox("Slides"), ComboBox("Movies")
        self.slides.offer({"all": "All the slides", "one": "This slide alone"}, "all")
        self.movies.offer(_MOVIES, "long")
        self.notes = QCheckBox("Include the speaker's notes")
        self.form.addRow("Slides", self.slides)
        self.form.addRow("Movies", self.movies)
        self.form.addRow(self.notes)
        # The notes are not remembered, so that they never reach an audience unasked.
        self.watch(self.slides, movies=self.movies)
        sources.thumbnails.changed.connect(self._show_slides)

    def follow(self) -> None:
        slides = self.sources.workspace.project.slides
        self.form.setRowVisible(self.slides, len(slides) > 1)
        self.form.setRowVisible(self.movies, self.ending != "pdf")
        has_notes = any(slide.notes for slide in slides)
        self.form.setRowVisible(self.notes, self.ending == "html" and has_notes)

    def show_preview(self) -> None:
        count, movie = count_shown(len(self._project.slides), "slide"), self._movie
        self.preview.run(talk_preview_updates, count, self._project, self.ending, movie)
        self.preview.set_note(count)
        self._show_slides()

    def write(self, path: str) -> None:
        talk = self._project, path, self._movie or TALK_MOVIES, self._theme
        has_movies, has_notes = self._movie is not None, self.notes.isChecked()
        self.sources.exports.start(path, export_talk, *talk, has_movies, has_notes)

    @property
    def _project(self) -> Project:
        workspace = self.sources.workspace
        is_alone = self.slides.currentData() == "one"
        return Project((workspace.slide,)) if is_alone else workspace.project

    @property
    def _movie(self) -> MovieOptions | None:
        short = replace(TALK_MOVIES, seconds=TALK_MOVIES.seconds / 2)
        return {"long": TALK_MOVIES, "short": short}.get(self.movies.currentData())

    def _show_slides(self) -> None:
        """Show the pictures that the strip of slides has too, as they become ready."""
        if self.isVisible():
            shown = self._project.slides[:MOST_PICTURES]
            pictures = [decoded(self.sources.thumbnails.of(each, self._theme)) for each in shown]
            self.preview.show_pictures(pictures, len(shown))
