"""The scale on which a field is coloured, and how panels share one."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Complexes
from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import Field, FlowOptions
from tanktread.viewmodels.document.numbers.text import round_up

_LABELS = {
    "speed": ("Speed", "vₛ"),
    "pressure": ("Pressure", "μvₛ/a"),
    "vorticity": ("Vorticity", "vₛ/a"),
}
_SLACK = 0.005  # of a scale, which no eye can tell from its end

Span: TypeAlias = tuple[float, float]
"""The least and the most of the values that are coloured."""


class ColourScale(NamedTuple):
    label: str
    unit: str
    low: float
    high: float
    factor: float = 1.0
    """Multiplying the dimensionless limits by this gives them in `unit`."""
    clips: tuple[bool, bool] = (False, False)
    """Whether values lie below it, and above it. Its bar is then pointed at that end."""

    @property
    def signed(self) -> bool:
        return self.low < 0


class ColourGroup(NamedTuple):
    """Panels that one colour bar serves."""

    field: Field
    units: dict[str, Units | None]
    """The real units of each panel's swimmer, by the panel's key."""

    def scales(self, peaks: Mapping[str, float], wanted: str = "") -> dict[str, ColourScale]:
        """Return a scale for each panel that has a peak, in the `wanted` unit if that can be.

        In a real unit, a colour is the same real value in all the panels.
        """
        label, unit = _LABELS[self.field]
        in_si = {
            key: units.si(unit).factor if units and wanted != unit else 1.0
            for key, units in self.units.items()
        }
        lead = next(iter(in_si))
        keys = [key for key in in_si if key in peaks]
        peak = max((peaks[key] * (in_si[key] / in_si[lead]) for key in keys), default=0.0)
        peak = peak if peak > 1e-13 else 1.0
        factor, symbol = fitting(self.units[lead], unit, peak, wanted)
        scales = {}
        for key in keys:
            own_factor = factor * (in_si[key] / in_si[lead])
            high = round_up(factor * peak) / own_factor
            low = 0.0 if self.field == "speed" else -high
            scales[key] = ColourScale(label, symbol, low, high, own_factor)
        return scales


def colour_groups(slide: Slide) -> list[ColourGroup]:
    """Group the panels that are set to share a scale and show one field, in comparable units."""
    groups: dict[object, ColourGroup] = {}
    for panel in slide.in_reading_order:
        if isinstance(panel.view, FlowOptions) and panel.view.field != "none":
            units, field = slide.subjects_of(panel)[0].units, panel.view.field
            name = _group_name(panel), field, units is None
            groups.setdefault(name, ColourGroup(field, {})).units[panel.key] = units
    return list(groups.values())


def colour_scales(slide: Slide, peaks: Mapping[str, float]) -> dict[str, ColourScale]:
    """Return the scales for paper, where a bar keeps to the unit that its first panel has fixed."""
    fixed = {panel.key: panel.printing.colour_unit for panel in slide.panels}
    scales: dict[str, ColourScale] = {}
    for group in colour_groups(slide):
        scales |= group.scales(peaks, next((fixed[k] for k in group.units if k in peaks), ""))
    return scales


def held_scales(slide: Slide, earlier: Mapping[str, ColourScale]) -> dict[str, ColourScale]:
    """Return scales with the real limits of the `earlier` ones, though a, vₛ or μ has changed."""
    scales = dict(earlier)
    for group in colour_groups(slide):
        for key in group.units.keys() & scales.keys():
            scale = scales[key]
            factor = fitting(group.units[key], _LABELS[group.field][1], wanted=scale.unit).factor
            low, high = (end * (scale.factor / factor) for end in (scale.low, scale.high))
            scales[key] = scale._replace(low=low, high=high, factor=factor)
    return scales


def largest_field_unit(slide: Slide) -> float:
    """Return the largest unit of any coloured field in SI, or 0 if none has real units."""
    sizes = (
        units.si(_LABELS[group.field][1]).factor
        for group in colour_groups(slide)
        for units in filter(None, group.units.values())
    )
    return max(sizes, default=0.0)


def clipped_ends(pictures: Iterable[tuple[ColourScale, Span | None]]) -> tuple[bool, bool]:
    """Find whether any of the pictures that one bar serves has values below it, and above it."""
    below = above = False
    for scale, span in pictures:
        slack = _SLACK * (scale.high - scale.low)
        if span:
            below |= span[0] < scale.low - slack
            above |= span[1] > scale.high + slack
    return below, above


def bar_outline(scale: ColourScale, length: float, height: float) -> tuple[Complexes, float, float]:
    """Outline a level bar from its corner, and return where between its points the scale runs."""
    point = min(height, length / 4)
    start, end = point if scale.clips[0] else 0.0, length - point if scale.clips[1] else length
    across = np.array([0, start, end, length, end, start])
    return across + 1j * height * np.array([0.5, 0, 0, 0.5, 1, 1]), start, end


def joined_span(spans: Iterable[Span | None]) -> Span | None:
    ends = [end for span in spans if span for end in span]
    return (min(ends), max(ends)) if ends else None


def _group_name(panel: Panel) -> int | str:
    return panel.colour_group or panel.key
