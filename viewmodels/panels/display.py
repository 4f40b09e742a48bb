"""What the pictures show of the chosen subject."""

from PySide6.QtCore import QObject, Signal

from tanktread.physics.geometry.bodies import SolidRing
from tanktread.viewmodels.document.model.choices import (
    FIELD,
    FRAME,
    LAYERS,
    MODE,
    PLANE,
    SCENERY,
    Choice,
    Option,
)
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.views import FlowOptions
from tanktread.viewmodels.workspace import Workspace

_OF_THE_SUBJECT = MODE, FRAME
_SWITCHES = LAYERS, SCENERY


class DisplayViewModel(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._announced = self._state()
        workspace.changed.connect(self._follow)

    def is_on(self, choice: Choice, value: str) -> bool:
        if choice in _OF_THE_SUBJECT:
            return bool(getattr(self._workspace.subject, choice.name) == value)
        current = (getattr(panel.view, choice.name) for panel in self._targets(choice, value)[:1])
        return any(value in each if choice in _SWITCHES else value == each for each in current)

    def applies(self, choice: Choice, value: str) -> bool:
        """Return whether the option means anything for this swimmer and the open views."""
        swimmer = self._workspace.subject.swimmer
        if choice in _OF_THE_SUBJECT:
            return choice != MODE or len(swimmer.modes) > 1
        needs_spheres = choice == PLANE or value == "rival"
        if needs_spheres and len(swimmer.domain.body.planes) == 1:
            return False
        if value == "bubble" and not isinstance(swimmer.domain.body, SolidRing):
            return False
        return bool(self._targets(choice, value))

    def pick(self, choice: Choice, option: Option) -> None:
        """Choose `option`, or toggle it if it is a layer or a piece of scenery."""
        slide, value, name = self._workspace.slide, option.value, option.label.lower()
        targets = self._targets(choice, value)
        if choice in _OF_THE_SUBJECT:
            self._workspace.edit_subject(f"Show {name}", **{choice.name: value})
        elif choice in _SWITCHES:
            is_on = self.is_on(choice, value)
            changed = (_switched(panel, choice.name, value, not is_on) for panel in targets)
            self._workspace.put(
                f"{'Hide' if is_on else 'Show'} {name}", slide.with_panels(*changed)
            )
        else:
            if choice == FIELD:  # one colour scale can show only one field
                targets = [p for first in targets[:1] for p in slide.sharing(first, "colour_group")]
            changed = (panel.with_options(**{choice.name: value}) for panel in targets)
            self._workspace.put(f"Show {name}", slide.with_panels(*changed))
        self.changed.emit()  # so that a button whose click changed nothing springs back

    def _targets(self, choice: Choice, value: str) -> list[Panel]:
        def takes(panel: Panel) -> bool:
            if choice == LAYERS:
                return isinstance(panel.view, FlowOptions) and value in panel.view.offered_layers
            return hasattr(panel.view, choice.name)

        return self._workspace.affected(takes)

    def _state(self) -> object:
        subject, panels = self._workspace.subject, self._workspace.affected(bool)
        views = [panel.with_look(None).view for panel in panels]
        return type(subject.swimmer), subject.mode, subject.frame, subject.units, views

    def _follow(self) -> None:
        if (state := self._state()) != self._announced:
            self._announced = state
            self.changed.emit()


def _switched(panel: Panel, name: str, value: str, is_on: bool) -> Panel:
    present = getattr(panel.view, name)
    return panel.with_options(**{name: present | {value} if is_on else present - {value}})
