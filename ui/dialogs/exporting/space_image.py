"""Exports the 3D view as it stands, with its pose, trail and dye."""

from dataclasses import replace
from typing import get_args

from tanktread.ui.dialogs.exporting.kind import NO_SWIMMER, ExportKind, ExportSources, Format
from tanktread.ui.dialogs.exporting.pixel_fields import PixelFields
from tanktread.ui.dialogs.exporting.preview import Preview
from tanktread.ui.export.jobs import export_snapshot
from tanktread.ui.export.previews import snapshot_preview_updates
from tanktread.ui.widgets.controls import ComboBox
from tanktread.viewmodels.document.model.figure import SIZES, Background
from tanktread.viewmodels.document.model.slide import Slide

_LARGEST_PIXEL = 0.8  # in millimetres


class SpaceImageExport(ExportKind):
    name, icon, summary = "3D image", "export-image", "The 3D view as it stands"
    formats = (Format("png", "PNG", "An image at any size, for a poster or a cover."),)

    def __init__(self, sources: ExportSources, preview: Preview) -> None:
        super().__init__(sources, preview, "swimmer")
        self._slide, self._frame = sources.space.slide_of_one_view(), sources.space.frame
        self.pixels, self.background = PixelFields(3840, 2160), ComboBox("Background")
        is_dark = sources.appearance.theme.name == "dark"
        self.background.offer({k: k for k in get_args(Background)}, "dark" if is_dark else "white")
        self.form.addRow("Pixels", self.pixels)
        self.form.addRow("Background", self.background)
        width, height = self.pixels.fields
        self.watch(width=width, height=height, background=self.background)

    @staticmethod
    def why_not(sources: ExportSources) -> str:
        if not sources.can_render():
            return "Drawing in 3D needs OpenGL 2.1, which this computer does not offer."
        return "" if sources.workspace.slide.has_physics else NO_SWIMMER

    def check(self) -> None:
        self._wanted()

    def show_preview(self) -> None:
        self.preview.run(snapshot_preview_updates, self._wanted(), self.preview.pixels, self._frame)

    def write(self, path: str) -> None:
        self.sources.exports.start(path, export_snapshot, self._wanted(), self._frame, path)

    def _wanted(self) -> Slide:
        """Return the slide to export, sized like a talk's so that text scales with the image."""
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
        return replace(self._slide, figure=figure)
