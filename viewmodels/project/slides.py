"""The slides of the project."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Literal, TypeAlias

from PySide6.QtCore import QObject, Signal

from tanktread.physics.base.parameters import Number
from tanktread.viewmodels.document.edits.composing import opened
from tanktread.viewmodels.document.examples.slide_layouts import LAYOUTS
from tanktread.viewmodels.document.model.slide import MAX_SLIDES, Slide
from tanktread.viewmodels.document.model.talk import (
    MAX_RESULTS,
    MAX_SLIDERS,
    Button,
    TalkOptions,
    TalkTheme,
)
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.plots.plots import PlotsViewModel
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace

Heading: TypeAlias = Literal["title", "caption"]
_FOOTER = "Change the footer"
_MOST_PREPARED = 60  # slides, whose plots are worked out and kept during a talk


class SlidesViewModel(QObject):
    changed = Signal()

    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        plots: Iterable[PlotsViewModel[Any]],
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flow, self._plots = workspace, flow, list(plots)
        self._presenting = False
        self._steps_before_talk, self._before_talk = 0, workspace.project
        self._announced = self._state()
        workspace.changed.connect(self._follow)
        flow.prepared.connect(self._prepare_plots)

    @property
    def all(self) -> tuple[Slide, ...]:
        return self._workspace.project.slides

    @property
    def names(self) -> list[str]:
        return [slide_name(slide) for slide in self._slides]

    @property
    def index(self) -> int:
        return self._workspace.index

    @property
    def current(self) -> Slide:
        return self._workspace.slide

    @property
    def upcoming(self) -> Slide | None:
        return next(iter(self._slides[self.index + 1 :]), None)

    @property
    def sliders(self) -> list[Number]:
        """Return the chosen subject's parameters that have a slider on this slide in a talk."""
        numbers = {each.name: each for each in self._workspace.subject.experiment.numbers}
        names = dict.fromkeys(self.current.talk.sliders if self.current.has_physics else ())
        return [numbers[name] for name in names if name in numbers]

    def select(self, index: int) -> None:
        self._workspace.select(min(max(index, 0), len(self._slides) - 1))

    def turn(self, slides: int) -> None:
        self.select(self.index + slides)

    def add(self) -> None:
        """Add a copy of the present slide, without its title, caption, notes or footer."""
        slide = replace(
            self.current.duplicate(), title="", caption="", notes="", talk=self._bare_talk
        )
        for kind in () if slide.panels else (MeridianOptions, SpaceOptions):
            slide, _ = opened(slide, kind, slide.letters[0])
        self._insert(slide)

    def duplicate(self) -> None:
        self._insert(self.current.duplicate())

    def add_laid_out(self, name: str) -> None:
        """Add a slide with one of the `LAYOUTS` and the chosen swimmer."""
        subject = replace(self._workspace.subject, letter="A", survey=None)
        self._insert(replace(LAYOUTS[name](subject), talk=self._bare_talk))

    def delete(self) -> None:
        slides = self._slides
        if len(slides) > 1:
            del slides[self.index]
            self._workspace.arrange("Delete the slide", slides, min(self.index, len(slides) - 1))

    def move(self, to: int) -> None:
        slides = self._slides
        if to != self.index and 0 <= to < len(slides):
            slides.insert(to, slides.pop(self.index))
            self._workspace.arrange("Move the slide", slides, to)

    def write(self, part: Heading | Literal["notes"], text: str) -> None:
        """Set the title, caption or notes. Typing is one undo step, until `stop_writing`."""
        self._workspace.begin_gesture()
        self._workspace.edit(f"Write the {part}", **{part: text[:20_000]})

    def stop_writing(self) -> None:
        self._workspace.end_gesture()

    def toggle_sentence(self) -> None:
        self._change_talk(_FOOTER, sentence=not self.current.talk.sentence)

    def toggle_result(self, name: str) -> None:
        """Show or hide a result in the footer. If that is full, the oldest makes room."""
        self._change_talk(_FOOTER, results=_toggled(self.current.talk.results, name)[-MAX_RESULTS:])

    def toggle_slider(self, name: str) -> None:
        self._change_talk(_FOOTER, sliders=_toggled(self.current.talk.sliders, name)[-MAX_SLIDERS:])

    def toggle_button(self, name: Button) -> None:
        self._change_talk(_FOOTER, buttons=self.current.talk.buttons ^ {name})

    def toggle_flapping(self) -> None:
        self._change_talk("Make the slide flap", flaps=not self.current.talk.flaps)

    def toggle_dye(self) -> None:
        self._change_talk("Start the slide with dye", dye=not self.current.talk.dye)

    def set_theme(self, theme: TalkTheme) -> None:
        self._change_talk("Make the slide light or dark", theme=theme)

    def spread_theme(self) -> None:
        """Give all the slides this slide's theme."""
        theme = self.current.talk.theme
        slides = [replace(slide, talk=replace(slide.talk, theme=theme)) for slide in self.all]
        if slides != self._slides:
            self._workspace.arrange("Make the talk light or dark", slides, self.index)

    def set_presenting(self, presenting: bool) -> None:
        """Start or end a talk. Changes made during it are undone at its end, and can be redone."""
        workspace, shown = self._workspace, self.index
        workspace.end_gesture()
        self._presenting = presenting
        if presenting:
            self._steps_before_talk, self._before_talk = (
                workspace.undo_stack.index(),
                workspace.project,
            )
        while workspace.undo_stack.index() > self._steps_before_talk:
            workspace.undo()
        workspace.take_moments_of(self._before_talk)
        self.select(shown)
        self.look_ahead()

    def look_ahead(self) -> None:
        if self._presenting and self.upcoming:
            self._flow.prepare(self.upcoming)
        self._prepare_plots()

    def _prepare_plots(self) -> None:
        """Prepare the whole of a talk, from here outwards. Before it, prepare its first slide."""
        slides = self._slides[:1] if self.index else []
        if self._presenting:
            order = sorted(
                range(len(self.all)), key=lambda at: max(at - self.index, 1.5 * (self.index - at))
            )
            slides = [self.all[at] for at in order[:_MOST_PREPARED]]
            if self.upcoming and any(each.time for each in self.upcoming.subjects):
                slides.insert(1, self._at_its_moment(self.upcoming))
        for plots in self._plots:
            plots.prepare(slides)

    def _at_its_moment(self, slide: Slide) -> Slide:
        """Return the slide with those of its swimmers flown whose pictures are ready."""
        for picture in self._flow.pictures_ahead(slide).values():
            slide = slide.with_replaced(picture.request.subject)
        return slide

    def _change_talk(self, step: str, **changes: Any) -> None:
        self._workspace.end_gesture()
        self._workspace.edit(step, talk=replace(self.current.talk, **changes))

    @property
    def _bare_talk(self) -> TalkOptions:
        """Return talk options with this slide's theme, and no results, sliders or sentence."""
        return TalkOptions(theme=self.current.talk.theme)

    @property
    def _slides(self) -> list[Slide]:
        return list(self._workspace.project.slides)

    def _insert(self, slide: Slide) -> None:
        slides = self._slides
        if len(slides) < MAX_SLIDES:
            slides.insert(self.index + 1, slide)
            self._workspace.arrange("Add a slide", slides, self.index + 1)

    def _state(self) -> tuple[object, ...]:
        slide = self.current
        keys = [each.key for each in self._slides]
        words = slide_name(slide), slide.title, slide.caption, slide.notes
        return self.index, keys, words, slide.talk

    def _follow(self) -> None:
        before, self._announced = self._announced, self._state()
        if before[:2] != self._announced[:2]:
            self.look_ahead()
        if before != self._announced:
            self.changed.emit()


def _toggled(names: tuple[str, ...], name: str) -> tuple[str, ...]:
    return tuple(each for each in names if each != name) if name in names else (*names, name)
