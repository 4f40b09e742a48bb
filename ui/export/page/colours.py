"""Chooses the colours of a page's fields and maps, and the entries of its key."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from tanktread.ui.export.axes.colour_bars import Colouring, clipped_in, colouring
from tanktread.ui.export.axes.flow_axes import ROUGH
from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.ui.export.axes.plots import draw_shading
from tanktread.ui.export.page.parts import PartAxes
from tanktread.viewmodels.document.model.figure import PrintOptions
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common.colour_scales import (
    ColourScale,
    colour_groups,
    colour_scales,
    held_scales,
)
from tanktread.viewmodels.scenes.meridian.key import KeyEntry, key_entries
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene


class SharedBar(NamedTuple):
    """The parts that one colour bar serves. It follows the options of the first."""

    parts: list[PartAxes]
    colouring: Colouring
    printing: PrintOptions

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(part.panel.key for part in self.parts))


class PageColours:
    """A flow is built for the room that the bars and the key leave, and they depend on the flow.

    So they are chosen from rough flows first. A movie gives the `scales` of its first frame.
    """

    def __init__(
        self,
        slide: Slide,
        parts: Sequence[PartAxes],
        painter: MatplotlibPainter,
        scales: dict[str, ColourScale] | None,
    ) -> None:
        self._slide, self._parts, self._painter = slide, parts, painter
        self.scales = held_scales(slide, scales) if scales else colour_scales(slide, self._peaks())
        self.of_panels: dict[str, Colouring] = {}
        """The scales and these colourings are of the fields, by the keys of their panels."""
        self.maps = list(self._shade_maps())
        self.fields = list(self._colour_fields())

    @cached_property
    def entries(self) -> list[KeyEntry]:
        return key_entries(plane for _, plane in self._rough_planes)

    def clips(self, parts: Iterable[PartAxes]) -> tuple[bool, bool]:
        """Find whether the finished fields of `parts` go below their scale, and above it."""
        return clipped_in(filter(None, (part.flow or part.space for part in parts)), self.of_panels)

    @cached_property
    def _rough_planes(self) -> list[tuple[str, PlaneScene]]:
        return [(part.panel.key, part.flow.build(ROUGH)) for part in self._parts if part.flow]

    def _peaks(self) -> dict[str, float]:
        peaks: dict[str, float] = {}
        for key, plane in self._rough_planes:
            if plane.raster:
                peaks[key] = max(peaks.get(key, 0.0), plane.field_peak)
        for part in self._parts:
            if part.space and (peak := part.space.scene.field_peak) is not None:
                peaks[part.panel.key] = peak
        return peaks

    def _shade_maps(self) -> Iterable[SharedBar]:
        for part in self._parts:
            if part.graph and (shading := part.graph.graph.shading):
                printing = part.panel.printing.for_unit("colour", shading.scale.unit)
                shown = self._colouring(shading.scale, printing)
                shading = shading._replace(scale=shown.scale)
                draw_shading(part.axes, shading, self._painter, shown.colours)
                yield SharedBar([part], shown.pointed_for(shading.image), printing)

    def _colour_fields(self) -> Iterable[SharedBar]:
        fields = sorted((p for p in self._parts if p.flow or p.space), key=lambda p: not p.flow)
        for group in colour_groups(self._slide):
            if served := [p for p in fields if p.panel.key in self.scales.keys() & group.units]:
                lead = served[0].panel
                printing = lead.printing.for_unit("colour", self.scales[lead.key].unit)
                for key in (part.panel.key for part in served):
                    self.of_panels[key] = self._colouring(self.scales[key], printing)
                yield SharedBar(served, self.of_panels[lead.key], printing)

    def _colouring(self, scale: ColourScale, printing: PrintOptions) -> Colouring:
        return colouring(scale, self._painter.theme, self._slide.figure.colour_map, printing)
