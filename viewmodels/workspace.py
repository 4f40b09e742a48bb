"""The open project, what is chosen in it, and undo."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from tanktread.viewmodels.document.examples.captions import without_outdated_words
from tanktread.viewmodels.document.model.looks import Focus, Viewpoint, Viewport
from tanktread.viewmodels.document.model.moments import at_time, continued, with_moment_of
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.subject import Subject


class _State(NamedTuple):
    project: Project
    place: int
    """This is the index of the slide that is shown."""
    panel_key: str = ""
    letter: str = ""

    @property
    def slide(self) -> Slide:
        return self.project.slides[self.place]

    def with_slide(self, slide: Slide) -> "_State":
        slides = list(self.project.slides)
        slides[self.place] = slide
        return self._replace(project=Project(tuple(slides)))

    def with_rewound(self, slide: Slide, time: float) -> "_State":
        """Set the time of this slide, if the project has it as it is."""
        slides = (at_time(each, time) if each is slide else each for each in self.project.slides)
        return self._replace(project=Project(tuple(slides)))

    def with_valid_choice(self) -> "_State":
        """Replace a chosen panel that has gone by another of its subject, or by the first."""
        slide = self.slide
        candidates = slide.panel(self.panel_key), *slide.panels_of(self.letter), *slide.panels
        panel = next(filter(None, candidates), None)
        letters = panel.subjects if panel and panel.view.shows_subject else slide.letters
        letter = self.letter if self.letter in letters else letters[0]
        return self._replace(panel_key=panel.key if panel else "", letter=letter)


class Workspace(QObject):
    changed = Signal()
    """The project, the slide or the choice has changed, or a gesture has ended."""
    moment_changed = Signal()
    """Nothing has changed but the time of the slide's flights."""
    history_changed = Signal()
    replacing = Signal()
    """Another project is about to be loaded or visited."""

    def __init__(self, slide: Slide | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self._state = _State(Project((slide or Slide(),)), 0).with_valid_choice()
        self._before_gesture: _State | None = None
        self._gesture_text = ""
        self._set_aside: _State | None = None
        self._chosen_time: float | None = self.slide.subjects[0].time
        """A slide that is left goes back to this time, so that only watching it changes nothing."""
        self.is_drifting = False
        """True while the change being announced comes only from a playing slider or flight."""

    @property
    def project(self) -> Project:
        return self._state.project

    @property
    def own_project(self) -> Project:
        """Return the project that is saved, which during a `visit` is not the one shown."""
        return (self._set_aside or self._state).project

    @property
    def is_visiting(self) -> bool:
        return self._set_aside is not None

    @property
    def index(self) -> int:
        return self._state.place

    @property
    def slide(self) -> Slide:
        return self._state.slide

    @property
    def panel(self) -> Panel | None:
        """Return the chosen panel, or None on a title slide."""
        return self.slide.panel(self._state.panel_key)

    @property
    def subject(self) -> Subject:
        """Return the chosen subject."""
        return self.slide.subject(self._state.letter)

    @property
    def in_gesture(self) -> bool:
        return self._before_gesture is not None

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean() or (bool(self._gesture_text) and not self.is_visiting)

    def affected(self, takes: Callable[[Panel], bool]) -> list[Panel]:
        """Return the panels that a command acts on, among those for which `takes` is true.

        They are the chosen one, and its subject's first of each other kind, so that a swimmer in
        two views is set in one go. A second panel of a kind is there to differ, and is set alone.
        """
        chosen = self.panel
        firsts: dict[type, Panel] = {}
        for panel in self.slide.panels_of(self.subject.letter):
            firsts.setdefault(type(panel.view), panel)
        if chosen and takes(chosen):
            if firsts.get(type(chosen.view), chosen).key != chosen.key:
                return [chosen]
            firsts = {type(chosen.view): chosen} | firsts
        return [panel for panel in firsts.values() if takes(panel)]

    def load(self, project: Project, *, saved: bool = True) -> None:
        """Start afresh, with nothing to undo."""
        self.replacing.emit()
        self._before_gesture, self._gesture_text, self._set_aside = None, "", None
        self.undo_stack.clear()
        if not saved:
            self.undo_stack.resetClean()
        self._show(_State(project, 0))
        self.history_changed.emit()

    def visit(self, project: Project) -> None:
        """Show another project until `come_back`. Edits to it make no undo steps, and are lost."""
        self.end_gesture()
        self.replacing.emit()
        self._set_aside = self._set_aside or self._state
        self._show(_State(project, 0))

    def come_back(self) -> None:
        self.end_gesture()
        own, self._set_aside = self._set_aside, None
        if own:
            self._show(own)

    def mark_saved(self) -> None:
        self.undo_stack.setClean()
        self.history_changed.emit()

    def edit(self, text: str, **changes: Any) -> None:
        """Change the slide, in an undo step called `text`."""
        self.put(text, replace(self.slide, **changes))

    def edit_subject(self, text: str, **changes: Any) -> None:
        self.put(text, self.slide.with_subject(self.subject.letter, **changes))

    def edit_view(self, text: str, key: str, **changes: Any) -> None:
        if panel := self.slide.panel(key):
            self.put(text, self.slide.with_panels(panel.with_options(**changes)))

    def put(self, text: str, slide: Slide, panel: Panel | None = None, letter: str = "") -> None:
        """Replace the slide that is shown, and perhaps choose one of its panels or subjects."""
        if slide == self.slide and slide.key == self.slide.key:
            return
        slide = continued(self.slide, without_outdated_words(self.slide, slide))
        after = self._state.with_slide(slide)
        after = after._replace(panel_key=panel.key if panel else after.panel_key)
        after = after._replace(letter=letter or after.letter)
        if self.in_gesture:
            was_modified, self._gesture_text = self.modified, text
            self._show(after)
            if not was_modified:
                self.history_changed.emit()
        else:
            self._record(text, self._state, after, slide.with_looks_of(self.slide) != slide)

    def arrange(self, text: str, slides: list[Slide], index: int, panel_key: str = "") -> None:
        """Change which slides there are, or their order, or one that is not shown."""
        self.end_gesture()
        after = _State(Project(tuple(slides)), index, panel_key or self._state.panel_key)
        self._record(text, self._state, after, moves_looks=True)

    def select(self, index: int) -> None:
        """Show another slide."""
        if index != self.index and 0 <= index < len(self.project.slides):
            self.end_gesture()
            self._show(_State(self.project, index))

    def choose(self, panel_key: str, letter: str = "") -> None:
        """Choose a panel, a subject, or both. It makes no undo step."""
        state = self._state._replace(panel_key=panel_key, letter=letter or self._state.letter)
        if state.with_valid_choice()[1:] != self._state[1:]:
            self.end_gesture()
            self._show(state)

    def look(self, slide: Slide) -> None:
        """Adopt the zooms and cameras of `slide`, with no undo step."""
        looking = self.slide.with_looks_of(slide)
        if looking != self.slide:
            self._show(self._state.with_slide(looking))

    def drift(self, change: Callable[[Slide], Slide]) -> None:
        """Apply a change made by a playing slider. It makes no undo step and needs no saving."""
        if before := self._before_gesture:
            self._before_gesture = before.with_slide(change(before.slide))
        if (slide := change(self.slide)) != self.slide:
            self.is_drifting = True
            self._show(self._state.with_slide(slide))
            self.is_drifting = False

    def set_time(self, time: float, letter: str, *, is_chosen: bool = True) -> None:
        """Move the flights to this subject's `time`. It makes no undo step and needs no saving.

        A time that the clock only passes through is not one that `is_chosen`.
        """
        before, slide = self.slide, at_time(self.slide, time, letter)
        self._state = self._state.with_slide(slide)
        if is_chosen:
            self.keep_moment()
        if all(
            a.swimmer is b.swimmer for a, b in zip(before.subjects, slide.subjects, strict=True)
        ):
            self.moment_changed.emit()
        else:  # the steering has given a swimmer other controls
            self.is_drifting = True
            self.changed.emit()
            self.is_drifting = False

    def take_moments_of(self, earlier: Project) -> None:
        """Put each slide back to the moment that it had in `earlier`, with no undo step."""
        by_key = {slide.key: slide for slide in earlier.slides}
        slides = tuple(with_moment_of(s, by_key.get(s.key, s)) for s in self.project.slides)
        if slides != self.project.slides:
            self._show(self._state._replace(project=Project(slides)))

    def keep_moment(self) -> None:
        """Let the slide keep its present moment when it is left."""
        self._chosen_time = self.slide.subjects[0].time

    def begin_gesture(self) -> None:
        """Start a gesture. All edits until `end_gesture` make one undo step."""
        if not self.in_gesture:
            self._before_gesture = self._state

    def end_gesture(self) -> None:
        before, self._before_gesture = self._before_gesture, None
        text, self._gesture_text = self._gesture_text, ""
        if before is None:
            return
        if with_moment_of(before.slide.with_looks_of(self.slide), self.slide) == self.slide:
            self.changed.emit()
        else:
            self._record(text, before, self._state, moves_looks=False)

    def undo(self) -> None:
        self.end_gesture()
        if not self.is_visiting:
            self.undo_stack.undo()
        self.history_changed.emit()

    def redo(self) -> None:
        self.end_gesture()
        if not self.is_visiting:
            self.undo_stack.redo()
        self.history_changed.emit()

    def _record(self, text: str, before: _State, after: _State, moves_looks: bool) -> None:
        if self.is_visiting:
            self._show(after)
        else:
            self.undo_stack.push(_Edit(self, text, (before, after), moves_looks))
        self.history_changed.emit()

    def _restore(self, state: _State, moves_looks: bool) -> None:
        if not moves_looks and state.slide.key == self.slide.key:
            state = state.with_slide(_with_users_looks(state.slide, self.slide))
        if state.slide.key == self.slide.key:
            state = state.with_slide(with_moment_of(state.slide, self.slide))
        self._show(state)

    def _show(self, state: _State) -> None:
        before, now = self.slide, state.slide
        if now.key != before.key:
            if self._chosen_time is not None and self._chosen_time != before.subjects[0].time:
                state = state.with_rewound(before, self._chosen_time)
            self._chosen_time = now.subjects[0].time
        elif now.subjects[0].time != before.subjects[0].time:
            self._chosen_time = now.subjects[0].time
        elif [each.steering for each in now.subjects] != [
            each.steering for each in before.subjects
        ]:
            self._chosen_time = None  # a flight that the user steers is kept as far as it gets
        self._state = state.with_valid_choice()
        self.changed.emit()


class _Edit(QUndoCommand):
    """An undo step. It keeps the present zooms and cameras, unless the edit changed them."""

    def __init__(
        self, workspace: Workspace, text: str, states: tuple[_State, _State], moves_looks: bool
    ) -> None:
        super().__init__(text)
        self._restore, self._states, self._moves_looks = workspace._restore, states, moves_looks

    def undo(self) -> None:
        self._restore(self._states[0], self._moves_looks)

    def redo(self) -> None:
        self._restore(self._states[1], self._moves_looks)


def _with_users_looks(restored: Slide, present: Slide) -> Slide:
    """Keep the user's present zooms and cameras, but undo a refit that the edit caused."""
    panels = []
    for panel in restored.panels:
        if now := present.panel(panel.key):
            old, new = panel.look, now.look
            if isinstance(old, Viewpoint) and isinstance(new, Viewpoint):
                new = replace(new, focus=old.focus) if _are_fits(old.focus, new.focus) else new
            elif isinstance(old, Viewport) and isinstance(new, Viewport) and _are_fits(old, new):
                new = old
            panels.append(panel.with_look(new))
    return restored.with_panels(*panels)


def _are_fits(*aims: Viewport | Focus | None) -> bool:
    return all(aim and aim.framing == "whole" for aim in aims)
