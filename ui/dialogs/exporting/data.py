"""Exports numbers: those of a panel, the flow in space, the body's surface, or the flown path."""

from dataclasses import replace

from tanktread.ui.dialogs.exporting.kind import NO_SWIMMER, ExportKind, ExportSources, Format
from tanktread.ui.dialogs.exporting.preview import Preview
from tanktread.ui.export.jobs import export_by_name, export_path
from tanktread.ui.export.previews import snapshot_preview_updates, table_preview_updates
from tanktread.ui.widgets.controls import ComboBox
from tanktread.ui.widgets.labels import label
from tanktread.viewmodels.document.edits.printing import meridian_of
from tanktread.viewmodels.document.naming import panel_name
from tanktread.viewmodels.project.exports import Job
from tanktread.viewmodels.scenes.common.flights import flight_tolerance
from tanktread.viewmodels.scenes.movie import MovieOptions

FLOW, PATH = "flow", "path"


class DataExport(ExportKind):
    name, icon, summary = "Data", "export-data", "Curves, fields and paths"
    formats = (
        Format("csv", "CSV", "A plain table, for a spreadsheet or a script."),
        Format("npz", "NPZ", "The same columns as NumPy arrays."),
        Format("vtk", "VTK", "Velocity, pressure and vorticity on a grid in space, for ParaView."),
        Format("vtp", "VTP", "The body's surface, with its velocity and traction, for ParaView."),
    )

    def __init__(self, sources: ExportSources, preview: Preview) -> None:
        super().__init__(sources, preview, "data")
        workspace = sources.workspace
        self._slide, self._subject = slide, subject = workspace.slide, workspace.subject
        animation = sources.playback.animation
        self._duration = subject.time or (animation.time if animation else 0.0)
        whose = f" of {subject.letter}" if len(slide.subjects) > 1 else ""
        flat = [panel for panel in slide.in_reading_order if panel.view.is_flat]
        offered = {panel.key: f"Panel {panel_name(slide, panel)}" for panel in flat}
        offered |= {FLOW: f"The flow and body{whose}", PATH: f"The flown path{whose}"}
        chosen = workspace.affected(lambda panel: panel.view.is_flat)
        self.what = ComboBox("What is exported")
        self.what.offer(offered, chosen[0].key if chosen else FLOW)
        self.top.addWidget(label("NUMBERS OF", "heading"))
        self.top.addWidget(self.what)
        self.top.addSpacing(8)
        self.watch(self.what)

    @staticmethod
    def why_not(sources: ExportSources) -> str:
        return "" if sources.workspace.slide.has_physics else NO_SWIMMER

    def choose(self, what: str) -> None:
        self.what.setCurrentIndex(self.what.findData(what))

    def follow(self) -> None:
        what = self.what.currentData()
        self.stem = "path" if what == PATH else "data"
        everything = [each.ending for each in self.formats]
        self.offer_only({FLOW: everything, PATH: ["csv"]}.get(what, ["csv", "npz"]))

    def show_preview(self) -> None:
        if self.ending in ("csv", "npz"):
            self.preview.run(table_preview_updates, *self._job("preview.csv"))
        elif self.sources.can_render():
            view = self.sources.space.slide_of_one_view()
            self.preview.run(snapshot_preview_updates, view, self.preview.pixels, None)
            self.preview.set_note("The file holds the numbers behind this view")
        else:
            self.preview.say("There is no picture of this without OpenGL, but it can be written.")

    def write(self, path: str) -> None:
        self.sources.exports.start(path, *self._job(path))

    def _job(self, path: str) -> tuple[Job, *tuple[object, ...]]:
        slide, subject, key = self._slide, self._subject, self.what.currentData()
        if key == PATH:
            return export_path, subject, path, self._duration, flight_tolerance(subject.swimmer)
        if key == FLOW:
            panel = meridian_of(slide, subject.letter)
            slide, key = replace(slide, panels=(panel,), layout=None), panel.key
        return export_by_name, slide, path, MovieOptions(), key
