"""Exports this slide, or every slide, as a figure for print."""

from functools import partial
from pathlib import Path

from tanktread.ui.dialogs.asking import ask
from tanktread.ui.dialogs.exporting.kind import ExportKind, ExportSources, Format
from tanktread.ui.dialogs.exporting.preview import MOST_PICTURES, Preview, count_shown
from tanktread.ui.dialogs.figure.dialog import FigureDialog
from tanktread.ui.export.jobs import export_by_name, figure_names
from tanktread.ui.export.previews import figure_preview_updates
from tanktread.ui.widgets.controls import ComboBox, push_button
from tanktread.ui.widgets.labels import label
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.movie import MovieOptions

_EDITING = "Size, type, axes, legends and notes. A click on the picture leads there too."


class FigureExport(ExportKind):
    name, icon, summary = "Figure", "export-figure", "The panels, fit to print"
    formats = (
        Format("pdf", "PDF", "Lines and text stay sharp at any size. Best for LaTeX."),
        Format("svg", "SVG", "Lines and text stay sharp. For the web, or a drawing program."),
        Format("png", "PNG", "An image that any program can show."),
        Format("tif", "TIFF", "An image, for journals that ask for it."),
        Format("eps", "EPS", "PostScript, for journals that ask for it."),
    )

    def __init__(self, sources: ExportSources, preview: Preview) -> None:
        super().__init__(sources, preview, "figure")
        workspace = sources.workspace
        self.which = ComboBox("Slides")
        offered = {"this": "This slide"} if workspace.slide.panels else {}
        if len(workspace.project.slides) > 1:
            offered["all"] = "Each slide, in a numbered file"
        self.which.offer(offered, next(iter(offered)))
        self._edit = push_button("Edit the Figure…", self.edit)
        self._hint = label(_EDITING, "muted", wrap=True)
        for widget in (self.which, self._edit, self._hint):
            self.form.addRow(widget)
        self.form.setRowVisible(self.which, "all" in offered)
        self.watch(self.which)
        preview.clicked.connect(self.edit)

    @staticmethod
    def why_not(sources: ExportSources) -> str:
        has_panels = any(slide.panels for slide in sources.workspace.project.slides)
        return "" if has_panels else "No slide has a panel, so there is no figure."

    def follow(self) -> None:
        self.stem = "figure" if self._is_one else self.sources.project.name
        for widget in (self._edit, self._hint):
            self.form.setRowVisible(widget, self._is_one)

    def show_preview(self) -> None:
        shown = self._slides[:MOST_PICTURES]
        pixels = self.preview.pixels // min(len(shown), 2)
        self.preview.run(figure_preview_updates, shown, pixels, places=len(shown))
        if not self._is_one:
            self.preview.set_note(count_shown(len(self._slides), "figure"))

    def edit(self) -> None:
        if self.isVisible() and self._is_one:
            self.preview.stop()
            editor = FigureDialog(self.window(), self.sources.figure)
            editor.finished.connect(self.changed)
            editor.accepted.connect(self.export_wanted)
            editor.open()

    def write(self, path: str) -> None:
        workspace, exports = self.sources.workspace, self.sources.exports
        if self._is_one:
            exports.start(path, export_by_name, workspace.slide, path, MovieOptions())
            return
        slides = figure_names(workspace.project, path)
        jobs = {name: (slide, name, MovieOptions()) for name, slide in slides.items()}
        write = partial(exports.start_each, export_by_name, jobs)
        if taken := [Path(name).name for name in slides if Path(name).exists()]:
            others = f" and {len(taken) - 1} more" if len(taken) > 1 else ""
            main_window = self.window().parentWidget() or self
            question = f"Replace {taken[0]}{others}?"
            ask(main_window, question, {"Replace": write, "Cancel": lambda: None}, "Cancel")
        else:
            write()

    @property
    def _is_one(self) -> bool:
        return bool(self.which.currentData() == "this")

    @property
    def _slides(self) -> list[Slide]:
        workspace = self.sources.workspace
        slides = [workspace.slide] if self._is_one else workspace.project.slides
        return [slide for slide in slides if slide.panels]
