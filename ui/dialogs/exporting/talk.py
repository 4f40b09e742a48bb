"""Exports all the slides as a talk that needs no Tanktread."""

from tanktread.ui.dialogs.exporting.kind import ExportKind, ExportSources, Format
from tanktread.ui.dialogs.exporting.preview import MOST_PICTURES, Preview, count_shown
from tanktread.ui.export.jobs import TALK_MOVIES, export_talk
from tanktread.ui.widgets.picture import decoded


class TalkExport(ExportKind):
    name, icon, summary = "Talk", "export-talk", "All the slides"
    formats = (
        Format("pdf", "PDF", "A still page for each slide. It opens anywhere."),
        Format("pptx", "PowerPoint", "The text can be edited, and the flows play as movies."),
    )

    def __init__(self, sources: ExportSources, preview: Preview) -> None:
        super().__init__(sources, preview, sources.project.name)
        self._slides = sources.workspace.project.slides
        self._theme = sources.appearance.theme.name
        sources.thumbnails.changed.connect(self._show_slides)

    def show_preview(self) -> None:
        self.preview.set_note(count_shown(len(self._slides), "slide"))
        self._show_slides()

    def write(self, path: str) -> None:
        project = self.sources.workspace.project
        self.sources.exports.start(path, export_talk, project, path, TALK_MOVIES, self._theme)

    def _show_slides(self) -> None:
        """Show the pictures that the strip of slides has too, as they become ready."""
        if self.isVisible():
            shown = self._slides[:MOST_PICTURES]
            pictures = [decoded(self.sources.thumbnails.of(each, self._theme)) for each in shown]
            self.preview.show_pictures(pictures, len(shown))
