"""Drawing a torus's cross-section, with the mouse or the keys in a meridian view."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache
from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError, Torus
from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.base.errors import ShapeError
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.geometry.section import Section
from tanktread.physics.studies.real_quantities import OUTER_DIAMETER
from tanktread.physics.studies.units import fitting
from tanktread.physics.torus.solution import VOLUME
from tanktread.viewmodels.controls.dragging import Draggable, Grip, Keys
from tanktread.viewmodels.document.edits.composing import with_view
from tanktread.viewmodels.document.edits.reshaping import MOST_POINTS, EditableOutline
from tanktread.viewmodels.document.edits.sections import (
    CIRCLE,
    section_changes,
    with_changes,
    with_shape,
)
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.document.numbers.ranges import tidy
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.scenes.common.primitives import Primitive
from tanktread.viewmodels.scenes.common.turn import Turn
from tanktread.viewmodels.scenes.meridian.handles import Fault, fault_marks, in_plane, point_marks
from tanktread.viewmodels.workspace import Workspace

_POINT_GRIP, _EDGE_GRIP, _KEY_STEP, _LONG_KEY_STEP = 11, 6, 2, 10  # pixels
_WAYS = {"Left": -1j, "Right": 1j, "Up": 1, "Down": -1}
_REMEMBERED_SHAPES = 5000


class _Drawn(NamedTuple):
    """A subject's torus as it was when an edit began."""

    letter: str
    torus: Torus
    curve: EditableOutline


class SectionViewModel(Draggable):
    """While it `is_drawing`, each torus of the slide has points that reshape its section."""

    changed = Signal()

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self.is_drawing = False
        self.problem = ""
        """This says why the last edit was refused, until the swimmer changes."""
        self._workspace = workspace
        self._wants_volume_kept = False
        self._angles: LRUCache[int, Floats] = LRUCache(_REMEMBERED_SHAPES)
        """The points are not saved, but stay with a section, by its hash, through undo."""
        self._drawn: dict[str, _Drawn] = {}
        self._chosen: tuple[str, int] | None = None
        self._faults: dict[str, Fault] = {}
        self._slide_key, self._subject = workspace.slide.key, workspace.subject
        workspace.changed.connect(self._follow)

    @property
    def applies(self) -> bool:
        return isinstance(self._workspace.subject.swimmer, Torus)

    @property
    def shape(self) -> str:
        """Return the name of the chosen torus's section, if it is one of the `SHAPES`."""
        torus = self._workspace.subject.swimmer
        if not isinstance(torus, Torus) or torus.elongation != 1:
            return ""
        return (torus.outline.preset or "") if torus.outline else CIRCLE

    @property
    def volume_text(self) -> str:
        subject = self._workspace.subject
        volume = subject.swimmer.domain.body.volume
        factor, unit = fitting(subject.units, VOLUME.unit, volume)
        return f"{significant(factor * volume, 4)} {unit}"

    @property
    def can_keep_volume(self) -> bool:
        """It is kept by scaling the section, which a given outer diameter would undo."""
        return OUTER_DIAMETER.name not in self._workspace.subject.experiment.amounts

    @property
    def keeps_volume(self) -> bool:
        return self._wants_volume_kept and self.can_keep_volume

    def keep_volume(self, keeps: bool) -> None:
        self._wants_volume_kept = keeps
        self.changed.emit()

    def set_drawing(self, is_drawing: bool) -> None:
        """Show or hide the points. Showing them opens a meridian view, and gives it the keys."""
        workspace, letter = self._workspace, self._workspace.subject.letter
        if is_drawing:
            try:
                slide, panel = with_view(workspace.slide, MeridianOptions, letter)
            except InputError as error:
                self._say(str(error))
                return
            workspace.put("Open the meridian view", slide, panel)
            self.keys_wanted.emit(panel.key)
        self.is_drawing, self._chosen = is_drawing, None
        self._say("")

    def choose_shape(self, name: str) -> None:
        workspace, letter = self._workspace, self._workspace.subject.letter
        try:
            workspace.put(f"Choose the {name}", with_shape(workspace.slide, letter, name))
        except InputError as error:
            self._say(str(error))
        else:
            self.is_drawing, self._chosen = self.is_drawing or name != CIRCLE, None
            self._say("")

    def put_away(self) -> None:
        if self.is_drawing:
            self.set_drawing(False)

    def marks(self, letter: str, view: ViewBounds, turn: Turn) -> list[Primitive]:
        if (drawn := self._drawing_of(letter)) is None:
            return []
        curve, aspect = drawn.curve, drawn.torus.aspect
        polygon, points = in_plane(curve.polygon, aspect), in_plane(curve.points, aspect)
        marks = point_marks(polygon, points, self._chosen_in(drawn), view)
        fault = self._faults.get(letter)
        return marks + fault_marks(fault, view, turn) if fault else marks

    def grip_at(self, letter: str, place: complex, pixel: float) -> Grip | None:
        """A point is dragged, the edge gains a point, and the inside moves the whole section."""
        if (drawn := self._drawing_of(letter)) is None:
            return None
        side, curve = -1 if place.imag < 0 else 1, drawn.curve

        def in_section(point: complex) -> complex:
            return complex(side * point.imag - drawn.torus.aspect, point.real)

        def dragging(held: _Drawn, index: int) -> Callable[[complex], None]:
            slack = complex(held.curve.points[index]) - in_section(place)
            return lambda now: self._move(held, index, in_section(now) + slack, side)

        apart = np.abs(curve.points - in_section(place)) / pixel
        if apart[index := int(apart.argmin())] < _POINT_GRIP:
            choose, remove = (
                partial(self._choose, letter, index),
                partial(self._remove, drawn, index),
            )
            return Grip(dragging(drawn, index), "point", choose, remove)
        offset = np.array([1j * in_section(place).conjugate()])
        (theta,), (distance,) = drawn.torus.section.nearest(offset)
        if abs(distance) < _EDGE_GRIP * pixel and len(curve.angles) < MOST_POINTS:
            curve, index = curve.with_point(theta)
            add = partial(self._add, drawn, theta)
            return Grip(dragging(drawn._replace(curve=curve), index), "add", double_click=add)
        if distance < 0:
            return Grip(lambda now: self._shift(drawn, side * (now - place).imag, side), "radial")
        return None

    def keys(self, letter: str, pixel: float) -> Keys:
        """Tab goes through the points, and from the last one on to the next control."""
        if (drawn := self._drawing_of(letter)) is None:
            return {}
        keys: dict[str, Callable[[], object]] = {"Esc": self.put_away}
        index, curve = self._chosen_in(drawn), drawn.curve
        if index is None:
            return keys | {"Tab": partial(self._choose, letter, 0)}
        for name, other in (("Tab", index + 1), ("Shift+Backtab", index - 1)):
            if 0 <= other < len(curve.angles):
                keys[name] = partial(self._choose, letter, other)
        for name, way in _WAYS.items():
            for held, pixels in (("", _KEY_STEP), ("Shift+", _LONG_KEY_STEP)):
                place = curve.points[index] + way * pixels * pixel
                keys[held + name] = partial(self._move, drawn, index, place)
        add = partial(self._add, drawn, curve.halfway_after(index))
        keys |= dict.fromkeys(("Ins", "Return", "Enter"), add)
        return keys | dict.fromkeys(("Del", "Backspace"), partial(self._remove, drawn, index))

    def _drawing_of(self, letter: str) -> _Drawn | None:
        torus = self._workspace.slide.subject(letter).swimmer
        if not (self.is_drawing and isinstance(torus, Torus)):
            return None
        if letter not in self._drawn or self._drawn[letter].torus is not torus:
            curve = EditableOutline.of(torus.section, self._angles.get(hash(torus.section)))
            self._drawn[letter] = _Drawn(letter, torus, curve)
        return self._drawn[letter]

    def _chosen_in(self, drawn: _Drawn) -> int | None:
        letter, index = self._chosen or ("", 0)
        return min(index, len(drawn.curve.angles) - 1) if letter == drawn.letter else None

    def _choose(self, letter: str, index: int) -> None:
        self._chosen = letter, index
        self._say("")

    def _add(self, drawn: _Drawn, theta: float) -> None:
        try:
            curve, index = drawn.curve.with_point(theta)
        except InputError as error:
            self._refuse(drawn, error, drawn.curve.at(np.array([theta])))
        else:
            self._keep_points(drawn.torus.section, curve)
            self._choose(drawn.letter, index)

    def _remove(self, drawn: _Drawn, index: int) -> None:
        point = drawn.curve.points[index : index + 1]
        try:
            curve = drawn.curve.without_point(index)
        except InputError as error:
            self._refuse(drawn, error, point)
            return
        if np.allclose(curve.terms, drawn.curve.terms, rtol=0, atol=1e-7):  # a circle stays one
            self._keep_points(drawn.torus.section, curve)
            self._say("")
        else:
            self._apply("Remove a point", drawn, curve, point)

    def _move(self, drawn: _Drawn, index: int, place: complex, side: int = 1) -> None:
        self._chosen = drawn.letter, index
        self._apply("Move a point", drawn, drawn.curve.moved(index, place), np.array([place]), side)

    def _shift(self, drawn: _Drawn, outward: float, side: int) -> None:
        aspect = tidy(drawn.torus.size_parameter, drawn.torus.aspect + outward)
        middle = drawn.curve.polygon.mean(keepdims=True)
        self._apply("Move the section", drawn, drawn.curve, middle, side, aspect)

    def _apply(
        self,
        text: str,
        drawn: _Drawn,
        curve: EditableOutline,
        point: Complexes,
        side: int = 1,
        aspect: float | None = None,
    ) -> None:
        """Make `curve` the section, or else mark why not. It was edited at `point`."""
        letter, torus, slide = drawn.letter, drawn.torus, self._workspace.slide
        if self.keeps_volume:
            curve = curve.with_volume(torus.domain.body.volume, aspect or torus.aspect, point[0])
        try:
            changes = {} if curve is drawn.curve else section_changes(curve.outline())
            slide = with_changes(slide, letter, changes, aspect)
        except InputError as error:
            self._refuse(drawn._replace(curve=curve), error, point, side, aspect)
            return
        self._keep_points(slide.subject(letter).swimmer.domain.body.section, curve)
        self._workspace.put(text, slide)
        self._say("")

    def _keep_points(self, section: Section, curve: EditableOutline) -> None:
        self._angles[hash(section)] = curve.angles
        self._drawn.clear()

    def _refuse(
        self,
        drawn: _Drawn,
        error: InputError,
        point: Complexes,
        side: int = 1,
        aspect: float | None = None,
    ) -> None:
        reason = str(error)
        if isinstance(error, ShapeError):
            reason, point = error.reason, np.array([complex(*error.place)])
            reason = reason.replace("runs clockwise", "is inside out")
        places = in_plane(np.append(point, drawn.curve.polygon), aspect or drawn.torus.aspect)
        places = places if side > 0 else places.conj()
        self._say(reason, {drawn.letter: Fault(reason, places[0], places[1:])})

    def _say(self, problem: str, faults: dict[str, Fault] | None = None) -> None:
        self.problem, self._faults = problem, faults or {}
        self.changed.emit()
        self.marks_changed.emit()

    def _follow(self) -> None:
        before, subject = self._subject, self._workspace.subject
        is_other_slide = self._slide_key != self._workspace.slide.key
        self._slide_key, self._subject = self._workspace.slide.key, subject
        had_marks = self.is_drawing or bool(self.problem)
        if is_other_slide or not self.applies:
            self.is_drawing = False
        if is_other_slide or subject.experiment != before.experiment:
            if had_marks:
                self._say("")
            else:  # a repaint for no marks would delay every slider's draft
                self.changed.emit()
