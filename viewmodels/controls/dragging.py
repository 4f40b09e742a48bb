"""All that can be dragged in a meridian view. Points are axial + i·upward."""

from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

from PySide6.QtCore import QObject, Signal

from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.scenes.common.primitives import Primitive
from tanktread.viewmodels.scenes.common.turn import Turn
from tanktread.viewmodels.workspace import Workspace

Cursor: TypeAlias = Literal["usual", "point", "add", "axial", "radial"]
Keys: TypeAlias = Mapping[str, Callable[[], object]]
"""This has what each key does, under a name such as "Shift+Left"."""


class Grip(NamedTuple):
    """What the mouse does to something that is under it."""

    drag: Callable[[complex], object]
    """This is called with each new place of the pointer. Its edits make one undo step."""
    cursor: Cursor = "usual"
    click: Callable[[], object] | None = None
    double_click: Callable[[], object] | None = None


class Draggable(QObject):
    """One kind of thing that can be dragged. `pixel` is always the length of one pixel."""

    marks_changed = Signal()
    keys_wanted = Signal(str)
    """This carries the key of a panel that should take the keyboard's focus."""

    def grip_at(self, letter: str, place: complex, pixel: float) -> Grip | None:
        """Return the grip at `place` in this subject's view. Hovering asks too, so edit nothing."""
        raise NotImplementedError

    def marks(self, letter: str, view: ViewBounds, turn: Turn) -> list[Primitive]:
        """Return its handles. They are no part of a scene, so they never reach a file."""
        return []

    def keys(self, letter: str, pixel: float) -> Keys:
        """Return the keys that it takes for now, even from the menus."""
        return {}

    def put_away(self) -> None:
        """Hide its handles, because the view is about to be shown to an audience."""


class DraggingViewModel(QObject):
    """Gives the mouse and the keys to the first of the `draggables` that takes them."""

    marks_changed = Signal()
    keys_wanted = Signal(str)

    def __init__(
        self, workspace: Workspace, draggables: Sequence[Draggable], parent: QObject
    ) -> None:
        super().__init__(parent)
        self._workspace, self._draggables = workspace, draggables
        self._held: Grip | None = None
        for each in draggables:
            each.marks_changed.connect(self.marks_changed)
            each.keys_wanted.connect(self.keys_wanted)

    @property
    def is_dragging(self) -> bool:
        return self._held is not None

    def grip_at(self, letter: str, place: complex, pixel: float) -> Grip | None:
        grips = (each.grip_at(letter, place, pixel) for each in self._for(letter))
        return next(filter(None, grips), None)

    def marks(self, letter: str, view: ViewBounds, turn: Turn = Turn.LEVEL) -> list[Primitive]:
        return [mark for each in self._for(letter) for mark in each.marks(letter, view, turn)]

    def keys(self, letter: str, pixel: float) -> Keys:
        return next(filter(None, (each.keys(letter, pixel) for each in self._for(letter))), {})

    def put_away(self) -> None:
        for each in self._draggables:
            each.put_away()

    def begin(self, letter: str, place: complex, pixel: float) -> None:
        """Start a drag, if there is a grip at `place`."""
        self._held = self.grip_at(letter, place, pixel)
        if self._held:
            self._workspace.begin_gesture()

    def drag(self, place: complex) -> None:
        # Undo or another slide ends the gesture, and the grip is then out of date.
        if self._held and self._workspace.in_gesture:
            self._held.drag(place)

    def end(self) -> None:
        self._held = None
        self._workspace.end_gesture()

    def _for(self, letter: str) -> Sequence[Draggable]:
        return self._draggables if letter in self._workspace.slide.letters else ()
