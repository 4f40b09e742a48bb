"""What the pictures show of the chosen subject."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.geometry.bodies import SolidRing
from tanktread.viewmodels.document.model.choices import (
    FIELD,
    FRAME,
    LAYERS,
    MODE,
    OF_A_VIEW,
    OF_THE_SUBJECT,
    PLANE,
    Choice,
    Option,
)
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import FlowOptions, ViewOptions
from tanktread.viewmodels.workspace import Workspace


def choices_of(view: ViewOptions, swimmer: AnySwimmer) -> list[Choice]:
    """Return the choices of a view, each with the options that mean something for `swimmer`."""
    body = swimmer.domain.body

    def is_offered(choice: Choice, value: str) -> bool:
        if choice == PLANE and len(body.planes) == 1:
            return False
        return _takes(view, choice, value) and (value != "bubble" or isinstance(body, SolidRing))

    offered = (
        each._replace(options=tuple(o for o in each.options if is_offered(each, o.value)))
        for each in OF_A_VIEW
    )
    return [choice for choice in offered if choice.options]


class DisplayViewModel(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._announced = self._state()
        workspace.changed.connect(self._follow)

    def is_on(self, choice: Choice, value: str) -> bool:
        if choice in OF_THE_SUBJECT:
            return bool(getattr(self._workspace.subject, choice.name) == value)
        current = (getattr(panel.view, choice.name) for panel in self._targets(choice, value)[:1])
        return any(value in each if choice.takes_several else value == each for each in current)

    def applies(self, choice: Choice) -> bool:
        """Return whether a choice of the subject has more than one option for its swimmer."""
        return choice != MODE or len(self._workspace.subject.swimmer.modes) > 1

    def switch_frame(self) -> None:
        self.pick(FRAME, next(each for each in FRAME.options if not self.is_on(FRAME, each.value)))

    def pick(self, choice: Choice, option: Option) -> None:
        """Choose `option`, or toggle it if it is a layer or a piece of scenery."""
        slide, value, name = self._workspace.slide, option.value, option.label.lower()
        targets = self._targets(choice, value)
        if choice in OF_THE_SUBJECT:
            letter = self._workspace.subject.letter
            slide = _with_cameras_freed(slide, letter) if choice == FRAME else slide
            self._workspace.put(f"Show {name}", slide.with_subject(letter, **{choice.name: value}))
        elif choice.takes_several:
            is_on = self.is_on(choice, value)
            changed = (_switched(panel, choice.name, value, not is_on) for panel in targets)
            self._workspace.put(
                f"{'Hide' if is_on else 'Show'} {name}", slide.with_panels(*changed)
            )
        else:
            if choice.name == FIELD.name:  # one colour scale can show only one field
                targets = [p for first in targets for p in slide.sharing(first, "colour_group")]
            changed = (panel.with_options(**{choice.name: value}) for panel in targets)
            self._workspace.put(f"Show {name}", slide.with_panels(*changed))
        self.changed.emit()  # so that a button whose click changed nothing springs back

    def _targets(self, choice: Choice, value: str) -> list[Panel]:
        """Return the chosen panel, or with a cut all that show the same one of its swimmer."""
        panels = self._workspace.affected(lambda panel: _takes(panel.view, choice, value))
        return panels if choice.name == PLANE.name else panels[:1]

    def _state(self) -> object:
        subject = self._workspace.subject
        return type(subject.swimmer), subject.mode, subject.frame, subject.units

    def _follow(self) -> None:
        if (state := self._state()) != self._announced:
            self._announced = state
            self.changed.emit()


def _takes(view: ViewOptions, choice: Choice, value: str) -> bool:
    if choice.name == LAYERS.name:
        return isinstance(view, FlowOptions) and value in view.offered_layers
    return hasattr(view, choice.name)


def _switched(panel: Panel, name: str, value: str, is_on: bool) -> Panel:
    present = getattr(panel.view, name)
    return panel.with_options(**{name: present | {value} if is_on else present - {value}})


def _with_cameras_freed(slide: Slide, letter: str) -> Slide:
    """Let the frame decide whether the subject's cameras stand still, as a saved one may do."""
    looks = ((panel, panel.look) for panel in slide.panels_of(letter))
    return slide.with_panels(
        *(
            panel.with_look(replace(look, follows=True))
            for panel, look in looks
            if isinstance(look, Viewpoint)
        )
    )
