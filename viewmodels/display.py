"""What the pictures show of the swimmer."""

from PySide6.QtCore import QObject, Signal

from tanktread.viewmodels.document.options import (
    LAYERS,
    MODE,
    PANES,
    PLANE,
    Choice,
    Option,
    in_order,
    suits,
)
from tanktread.viewmodels.scenes.bodies import body_of
from tanktread.viewmodels.workspace import Workspace

_PANES_OF_LAYER = {
    "tracers": ("meridian", "space"),
    **dict.fromkeys(("streamlines", "trapped", "traction"), ("meridian",)),
    **dict.fromkeys(("lines3d", "cut", "ghost"), ("space",)),
}


class DisplayViewModel(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._announced = self._state()
        workspace.changed.connect(self._follow)

    def is_on(self, choice: Choice, value: str) -> bool:
        current = getattr(self._workspace.document, choice.name)
        return value in current if choice in (LAYERS, PANES) else value == current

    def applies(self, choice: Choice, value: str) -> bool:
        """Whether the option means anything for this swimmer, in the views that are open."""
        document = self._workspace.document
        if choice is MODE:
            return len(document.swimmer.modes) > 1
        if choice is PLANE:
            return body_of(document.swimmer).has_two_planes
        if choice is PANES:
            return suits(value, document.swimmer) or value in document.panes
        if choice is LAYERS:
            if value == "ghost" and not body_of(document.swimmer).has_two_planes:
                return False
            return bool({*_PANES_OF_LAYER[value]} & {*document.panes})
        return True

    def pick(self, choice: Choice, option: Option) -> None:
        """Choose `option`; or, of the layers and the panes, switch it on or off."""
        document = self._workspace.document
        changes: dict[str, object] = {choice.name: option.value}
        text = f"Show {option.label.lower()}"
        if choice in (LAYERS, PANES):
            chosen = set(getattr(document, choice.name)) ^ {option.value}
            if choice is PANES and len(chosen) == 3 and option.value in chosen - {"space"}:
                chosen.discard("meridian" if option.value == "steering" else "space")  # for room
            text = text if option.value in chosen else f"Hide {option.label.lower()}"
            changes[choice.name] = (
                frozenset(chosen) if choice is LAYERS else in_order(chosen) or document.panes
            )
        elif choice is MODE and option.value == "sum":
            changes["panes"] = ("meridian",)  # three panels need the room
        self._workspace.edit(text, **changes)
        self.changed.emit()  # so that a button whose click was refused springs back

    def _state(self) -> tuple[object, ...]:
        document = self._workspace.document
        choices: tuple[object, ...] = document.mode, document.frame, document.plane, document.field
        choices += (
            document.dashed,
            document.sketch,
            document.units,
            document.title,
            document.caption,
        )
        return type(document.swimmer), *choices, document.layers, document.panes

    def _follow(self) -> None:
        if self._state() != self._announced:
            self._announced = self._state()
            self.changed.emit()
