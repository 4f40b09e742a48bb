"""A slide: subjects, panels that show them, and a layout. On paper it is a figure."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, Self, TypeAlias

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.model.figure import FigureOptions
from tanktread.viewmodels.document.model.layout import Layout, filled_rows, one_row
from tanktread.viewmodels.document.model.panel import ALONE, Panel, new_key
from tanktread.viewmodels.document.model.plays import MAX_PLAYS, Play
from tanktread.viewmodels.document.model.sharing import fluid_of, following, is_of_spin_or_weight
from tanktread.viewmodels.document.model.subject import LETTERS, Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import (
    FlowOptions,
    MeridianOptions,
    ProfileOptions,
    SpaceOptions,
    TextOptions,
    ViewOptions,
)

MAX_SUBJECTS = len(LETTERS)
MAX_PANELS = 12
MAX_PINNED = 6
MAX_SLIDES = 500

Shared: TypeAlias = Literal["look_group", "colour_group"]


@dataclass(frozen=True)
class Slide:
    subjects: tuple[Subject, ...] = (Subject(),)
    panels: tuple[Panel, ...] = (
        Panel(MeridianOptions(), colour_group=1),
        Panel(SpaceOptions(), colour_group=1),
    )
    """A slide with no panels is a title slide."""
    layout: Layout | None = None
    """None lets the panels arrange themselves."""
    closed: tuple[Panel, ...] = ()
    """This keeps the last closed panel of each kind, so that it reopens as it was."""
    pinned: tuple[Experiment, ...] = ()
    """One that has no real units is shown in those of the subject that it is compared with."""
    figure: FigureOptions = FigureOptions()
    title: str = ""
    caption: str = ""
    notes: str = ""
    talk: TalkOptions = TalkOptions()
    plays: tuple[Play, ...] = ()
    is_parted: bool = False
    """If this is set, a real amount is changed for one subject alone."""
    is_held: bool = False
    """If True, the swimmers stay at their moment while the fluid moves."""
    key: str = field(default_factory=new_key, compare=False, repr=False)
    """The key identifies the slide through all edits. It is not saved."""

    def __post_init__(self) -> None:
        for name, least, most, items in (
            ("subjects", 1, MAX_SUBJECTS, self.subjects),
            ("panels", 0, MAX_PANELS, self.panels),
            ("closed panels", 0, MAX_PANELS, self.closed),
            ("pinned swimmers", 0, MAX_PINNED, self.pinned),
            ("sliders that can play", 0, MAX_PLAYS, self.plays),
        ):
            if not least <= len(items) <= most:
                raise InputError(f"a slide has {least} to {most} {name}, not {len(items)}")
        if len(set(self.letters)) < len(self.subjects):
            raise InputError("each subject of a slide needs a letter of its own")
        # drop those of removed subjects
        if any(play.subject not in self.letters for play in self.plays):
            kept = (play for play in self.plays if play.subject in self.letters)
            object.__setattr__(self, "plays", tuple(kept))
        # A panel that shows no subject is filed under the first, whichever that may be.
        first = (self.letters[0],)
        if any(not p.view.shows_subject and p.subjects != first for p in self.panels):
            filed = (p if p.view.shows_subject else replace(p, subjects=first) for p in self.panels)
            object.__setattr__(self, "panels", tuple(filed))
        for panel in self.panels:
            if unknown := {*panel.subjects} - {*self.letters}:
                raise InputError(f"a panel shows {quote(min(unknown))}, which is no subject")
        if self.layout and len(self.layout.cells) != len(self.panels):
            raise InputError("a layout needs one cell for each panel")

    @cached_property
    def letters(self) -> list[str]:
        return [subject.letter for subject in self.subjects]

    @property
    def has_physics(self) -> bool:
        return any(panel.view.shows_subject for panel in self.panels)

    @property
    def texts(self) -> list[str]:
        """Return the Markdown of the text panels."""
        return [p.view.markdown for p in self.in_reading_order if isinstance(p.view, TextOptions)]

    @cached_property
    def playing(self) -> list[Play]:
        """Return the plays that are switched on, and whose swimmers have their parameters."""
        switched_on = (play for play in self.plays if play.playing)
        return [
            play for play in switched_on if play.number_of(self.subject(play.subject).experiment)
        ]

    def at_phases(self, phases: Mapping[Play, float]) -> Self:
        """Return the slide with each of these playing sliders set to its phase."""
        slide = self
        for play, phase in phases.items():
            if play.subject in slide.letters:
                moved = play.at(slide.subject(play.subject).experiment, phase)
                with suppress(InputError):  # it waits where another swimmer would not fit
                    slide = slide.with_shared(play.subject, moved)
        return slide

    def subject(self, letter: str) -> Subject:
        return self.subjects[self.letters.index(letter)]

    def subjects_of(self, panel: Panel) -> list[Subject]:
        return [self.subject(letter) for letter in panel.subjects]

    def lead_of(self, panel: Panel) -> Subject:
        return lead_among(self.subjects_of(panel), panel.view)

    def panel(self, key: str) -> Panel | None:
        return next((panel for panel in self.panels if panel.key == key), None)

    def place_of(self, panel: Panel) -> int:
        """Return a panel's index, found by its key because two panels may be equal."""
        return [each.key for each in self.panels].index(panel.key)

    def panels_of(self, letter: str, kind: type[ViewOptions] = ViewOptions) -> list[Panel]:
        showing = (
            panel for panel in self.panels if letter in panel.subjects and panel.view.shows_subject
        )
        return [panel for panel in showing if isinstance(panel.view, kind)]

    def profile_lines(self, letter: str) -> dict[str, tuple[complex, complex]]:
        """Return the ends of each line along which a subject is plotted, by panel key."""
        return {
            panel.key: panel.view.line_ends(self.subject(panel.subjects[0]).swimmer)
            for panel in self.panels_of(letter)
            if isinstance(panel.view, ProfileOptions) and panel.view.plot == "line"
        }

    def could_share(self, panel: Panel, what: Shared) -> list[Panel]:
        """Return the panels that could share `what` with `panel`, including itself."""
        if not isinstance(panel.view, FlowOptions):
            return []
        kind = type(panel.view) if what == "look_group" else FlowOptions
        return [each for each in self.panels if isinstance(each.view, kind)]

    def sharing(self, panel: Panel, what: Shared) -> list[Panel]:
        """Return the panels that do share `what` with `panel`, including itself."""
        group = getattr(panel, what)
        return [
            each
            for each in self.could_share(panel, what)
            if each.key == panel.key or getattr(each, what) == group != ALONE
        ]

    @cached_property
    def grid(self) -> Layout:
        """Return the layout on a screen: the user's own, or else one that suits the panels."""
        if self.layout:
            return self.layout
        plots = sum(panel.view.is_plot for panel in self.panels)
        if len(self.panels) > 3 and len(self.panels) + plots > 5:
            return filled_rows(len(self.panels))
        return one_row([self._wanted_width(panel) for panel in self.panels] or [1.0])

    @property
    def in_reading_order(self) -> list[Panel]:
        pairs = zip(self.grid.cells, self.panels, strict=False)
        return [panel for _, panel in sorted(pairs, key=lambda pair: pair[0])]

    def with_subject(self, letter: str, **changes: Any) -> Self:
        return self.with_replaced(self.subject(letter).changed(**changes))

    def with_experiment(self, letter: str, experiment: Experiment) -> Self:
        return self.with_replaced(self.subject(letter).with_experiment(experiment))

    @property
    def is_sharing(self) -> bool:
        """Return whether the subjects have one fluid, and their common amounts stay equal."""
        return (
            not self.is_parted and len({fluid_of(each.experiment) for each in self.subjects}) == 1
        )

    def with_shared(self, letter: str, experiment: Experiment) -> Self:
        """Give a subject an edited experiment. The others follow, if the slide is sharing."""
        subject, slide = self.subject(letter), self.with_experiment(letter, experiment)
        before = subject.experiment
        if before.amounts == experiment.amounts or not self.is_sharing:
            return slide
        for other in (each for each in self.subjects if each.letter != letter):
            # An exact copy is there to be compared, which it could not be if it followed.
            if replace(other, letter=letter) == subject and is_of_spin_or_weight(
                before, experiment
            ):
                continue
            try:
                followed = following(other.experiment, before, experiment)
            except InputError as error:
                raise InputError(f"{other.letter} shares this, and {error}") from None
            slide = slide.with_experiment(other.letter, followed)
        return slide

    def with_replaced(self, subject: Subject) -> Self:
        """Return the slide with `subject` in the place of the one that has its letter."""
        subjects = (subject if each.letter == subject.letter else each for each in self.subjects)
        return replace(self, subjects=tuple(subjects))

    def with_panels(self, *changed: Panel) -> Self:
        """Return the slide with each of these panels in place of the one that has its key."""
        by_key = {panel.key: panel for panel in changed}
        return replace(self, panels=tuple(by_key.get(each.key, each) for each in self.panels))

    def with_looks_of(self, other: "Slide") -> Self:
        """Return the slide with the zooms and cameras of `other`, in the panels that both have."""
        pairs = ((panel, other.panel(panel.key)) for panel in self.panels)
        return self.with_panels(*(mine.with_look(theirs.look) for mine, theirs in pairs if theirs))

    def duplicate(self) -> Self:
        """Return an equal slide with a new key, so that it has its own flights and dye."""
        return replace(self, key=new_key())

    def _wanted_width(self, panel: Panel) -> float:
        if not isinstance(panel.view, MeridianOptions):
            return 1.3 if panel.view.is_plot else 1.0
        parts = len(self.subject(panel.subjects[0]).modes)
        is_alone = parts == len(self.could_share(panel, "look_group")) == 1
        return 1.2 if is_alone else 0.85 * parts


def lead_among(subjects: list[Subject], view: ViewOptions) -> Subject:
    """Return the subject whose units set the axes of a view, and which its data are held against.

    That is the first. But measurements in real units need the first that has real units.
    """
    tables = view.plotted_tables
    needs_units = any(table.is_physical(name) for table in tables for name in table.columns)
    return next((each for each in subjects if each.units and needs_units), subjects[0])


def slide_of(subject: Subject, *views: ViewOptions, **more: Any) -> Slide:
    """Return a slide with these views of one subject."""
    groups = (1 if isinstance(view, FlowOptions) else ALONE for view in views)
    panels = (
        Panel(view, (subject.letter,), colour_group=group)
        for view, group in zip(views, groups, strict=True)
    )
    return Slide((subject,), tuple(panels), **more)


@dataclass(frozen=True)
class Project:
    slides: tuple[Slide, ...] = field(default_factory=lambda: (Slide(),))

    def __post_init__(self) -> None:
        if not 1 <= len(self.slides) <= MAX_SLIDES:
            raise InputError(f"a project has 1 to {MAX_SLIDES} slides, not {len(self.slides)}")
