"""The colour scales and the pace of a slide, which must not jump about while a slider moves."""

from collections.abc import Mapping

from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common.colour_scales import (
    ColourScale,
    clipped_ends,
    colour_groups,
)
from tanktread.viewmodels.scenes.common.request import FlowScene
from tanktread.viewmodels.scenes.motion.animation import pace_of


class SteadyScales:
    def __init__(self) -> None:
        self.scales: dict[str, ColourScale] = {}
        """These are indexed by the keys of the coloured panels."""
        self.pace = 1.0
        self._contents: dict[str, object] = {}

    def update(self, slide: Slide, scenes: Mapping[str, object], in_motion: bool) -> None:
        """Update from `scenes`. While `in_motion`, only panels that show something new change.

        A scene may be older than the slide. It then keeps its scale until its successor comes.
        """
        flows = {k: s for k, s in scenes.items() if isinstance(s, FlowScene) and slide.panel(k)}
        peaks = {k: peak for k, scene in flows.items() if (peak := scene.field_peak) is not None}
        contents = {key: _content(scene) for key, scene in flows.items()}
        new = {key for key in flows if contents[key] != self._contents.get(key)}
        self._contents = contents
        if new or not in_motion:
            self.pace = pace_of(flows.values())
        self.scales = {key: scale for key, scale in self.scales.items() if key in peaks}
        for group in colour_groups(slide):
            current = {
                k: peak for k, peak in peaks.items() if flows[k].options.field == group.field
            }
            if new & group.units.keys() or not in_motion:
                self.scales |= group.scales(current)
            served = {key: self.scales[key] for key in group.units if key in self.scales}
            below, above = clipped_ends((s, flows[key].field_span) for key, s in served.items())
            for scale in served.values():  # keep the marks of clipping, or they would flicker
                below, above = below or scale.clips[0], above or scale.clips[1]
            clips = below, above
            self.scales |= {key: scale._replace(clips=clips) for key, scale in served.items()}


def _content(scene: FlowScene) -> object:
    subject, is_coloured = scene.subject, scene.field_peak is not None
    flow = type(subject.swimmer), subject.shown, subject.frame, subject.units
    return flow, scene.options.field, is_coloured
