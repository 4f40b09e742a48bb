"""Which panels the slide has, which one is chosen, and what they share."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.viewmodels.document.edits import composing
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import MAX_SLIDES, Shared, Slide
from tanktread.viewmodels.document.model.views import ViewOptions
from tanktread.viewmodels.workspace import Workspace

_SHARED_NAMES = {"look_group": "the zoom", "colour_group": "the colour scale"}


class PanelsViewModel(QObject):
    """Adds, closes and shares panels. Its commands act on the chosen panel."""

    changed = Signal()
    failed = Signal(str)

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace
        workspace.changed.connect(self.changed)

    @property
    def slide(self) -> Slide:
        return self._workspace.slide

    @property
    def chosen(self) -> Panel | None:
        return self._workspace.panel

    @property
    def letter(self) -> str:
        """Return the letter of the chosen subject."""
        return self._workspace.subject.letter

    @property
    def view_to_compare(self) -> Panel | None:
        """Return the chosen panel, or a view of the chosen subject in place of a text."""
        panels = self.chosen, *self.slide.panels_of(self.letter)
        return next((each for each in panels if each and each.view.shows_subject), None)

    def choose(self, key: str) -> None:
        self._workspace.choose(key)

    def choose_subject(self, letter: str) -> None:
        """Choose a subject, preferring the chosen panel, and then another of the same kind."""
        if (chosen := self.chosen) and (panels := self.slide.panels_of(letter)):
            best = max(
                panels, key=lambda p: (p.key == chosen.key, type(p.view) is type(chosen.view))
            )
            self._workspace.choose(best.key, letter)

    def choose_next(self, step: int) -> None:
        if self.chosen:
            keys = [panel.key for panel in self.slide.in_reading_order]
            self.choose(keys[(keys.index(self.chosen.key) + step) % len(keys)])

    def is_open(self, kind: type[ViewOptions]) -> bool:
        """Return whether the chosen subject has a panel of this kind."""
        return bool(self.slide.panels_of(self.letter, kind))

    def can_open(self, kind: type[ViewOptions]) -> bool:
        """Return whether the swimmer has the parameter that this kind of view needs."""
        return kind.needs in (None, *self._workspace.subject.swimmer.parameters)

    def toggle(self, kind: type[ViewOptions]) -> None:
        """Open a view of the chosen subject, or close the one that it has."""
        panels, chosen = self.slide.panels_of(self.letter, kind), self.chosen
        if not panels:
            self.add(kind)
        elif lost := self._lost_with(
            closing := chosen if chosen and isinstance(chosen.view, kind) else panels[0]
        ):
            self.failed.emit(f"this is the last view of {lost}: Panel ▸ Close takes both away")
        else:
            self._close(closing)
        self.changed.emit()  # so that a button whose click was refused springs back

    def add(self, kind: type[ViewOptions]) -> None:
        text = f"Add a {kind.label.lower()} panel".replace("3d", "3D")
        self._compose(text, lambda: (*composing.opened(self.slide, kind, self.letter), self.letter))

    def compare(self) -> None:
        if view := self.view_to_compare:
            self._compose("Compare", lambda: composing.compared(self.slide, view, self.letter))

    def close(self) -> None:
        if self.chosen:
            self._close(self.chosen)

    def remove_subject(self) -> None:
        if len(self.slide.subjects) > 1:
            self._put("Remove the swimmer", composing.without_subject(self.slide, self.letter))

    def show_subject(self, letter: str) -> None:
        """Show this subject in the chosen panel. If that holds several, add or remove it."""
        if chosen := self.chosen:
            letters: tuple[str, ...] = (letter,)
            if chosen.view.takes_many_subjects:
                others = tuple(each for each in chosen.subjects if each != letter)
                letters = others if letter in chosen.subjects else (*others, letter)
            if letters:
                self._put(
                    "Change the panel's swimmer", composing.showing(self.slide, chosen, letters)
                )

    def toggle_sharing(self, what: Shared, partner: Panel) -> None:
        """Share with `partner`, or take `partner` out of the group if the two share already."""
        if chosen := self.chosen:
            if any(each.key == partner.key for each in self.slide.sharing(chosen, what)):
                self._put(
                    f"Separate {_SHARED_NAMES[what]}", composing.unshared(self.slide, partner, what)
                )
            else:
                self._put(
                    f"Share {_SHARED_NAMES[what]}",
                    composing.shared(self.slide, partner, chosen, what),
                )

    def stop_sharing(self, what: Shared) -> None:
        if chosen := self.chosen:
            self._put(
                f"Separate {_SHARED_NAMES[what]}", composing.unshared(self.slide, chosen, what)
            )

    def copy_to(self, index: int | None) -> None:
        """Copy the chosen panel to slide `index`, or to a new slide if None, and go there."""
        chosen, slides = self.chosen, list(self._workspace.project.slides)
        if chosen is None:
            return
        try:
            if index is None:
                if len(slides) == MAX_SLIDES:
                    raise InputError(f"a project may have {MAX_SLIDES} slides")
                index = self._workspace.index + 1
                slides.insert(index, Slide(panels=()))
            slides[index], copy = composing.with_copy(slides[index], chosen, self.slide)
        except InputError as error:
            self.failed.emit(str(error))
        else:
            self._workspace.arrange("Copy the panel", slides, index, copy.key)

    def _lost_with(self, panel: Panel) -> str:
        """Return the letters of the subjects that closing this panel would remove."""
        left = (
            composing.closed(self.slide, panel).letters
            if len(self.slide.panels) > 1
            else self.slide.letters
        )
        return ", ".join(letter for letter in self.slide.letters if letter not in left)

    def _close(self, panel: Panel) -> None:
        """Close a panel, unless it is the last: a slide with none is a title slide."""
        if len(self.slide.panels) > 1:
            self._put("Close the panel", composing.closed(self.slide, panel))

    def _compose(self, text: str, change: Callable[[], tuple[Slide, Panel, str]]) -> None:
        try:
            self._put(text, *change())
        except InputError as error:
            self.failed.emit(str(error))

    def _put(self, text: str, slide: Slide, panel: Panel | None = None, letter: str = "") -> None:
        self._workspace.end_gesture()
        self._workspace.put(text, slide, panel, letter)
