"""What only the 3D view has: its moving cameras, added streamlines, and races."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats
from tanktread.physics.studies.units import fitting
from tanktread.viewmodels.document.edits import composing
from tanktread.viewmodels.document.edits.printing import with_space
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.document.numbers.text import read_numbers
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.playback.placing import PlacingViewModel
from tanktread.viewmodels.scenes.framing import looking
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.workspace import Workspace


class SpaceViewModel(QObject):
    """Commands act on the chosen 3D panel, or else on the chosen subject's first."""

    changed = Signal()
    failed = Signal(str)

    def __init__(self, workspace: Workspace, playback: PlaybackViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._playback = workspace, playback
        self.placing = PlacingViewModel(workspace, playback, self)
        workspace.changed.connect(self.changed)

    @property
    def panel(self) -> Panel | None:
        spaces = self._workspace.affected(lambda panel: isinstance(panel.view, SpaceOptions))
        return spaces[0] if spaces else None

    @property
    def options(self) -> SpaceOptions | None:
        return (
            panel.view if (panel := self.panel) and isinstance(panel.view, SpaceOptions) else None
        )

    @property
    def frame(self) -> SpaceFrame | None:
        frame = self._playback.frames.get(self.panel.key) if self.panel else None
        return frame if isinstance(frame, SpaceFrame) else None

    @property
    def can_race(self) -> bool:
        return len(self._workspace.slide.subjects) > 1

    @property
    def length_unit(self) -> str:
        return fitting(self._workspace.subject.units, "a").symbol

    def slide_of_one_view(self) -> Slide:
        """Return the slide with only the chosen subject's 3D panel, which is made if need be."""
        slide, panel = self._workspace.slide, self.panel
        if panel is None:
            letter = self._workspace.subject.letter
            first = composing.only(slide, slide.panels_of(letter)[:1])
            slide, panel = composing.with_view(first, SpaceOptions, letter)
        alone = composing.pruned(composing.only(slide, [panel]))
        return with_space(replace(alone, layout=None), shown=True)

    def toggle_following(self) -> None:
        if options := self.options:
            self._look(replace(options.look, follows=not options.look.follows))

    def toggle_orbit(self) -> None:
        """Start or stop orbiting. The camera stays at the angle that it has reached."""
        if options := self.options:
            look, frame = options.look, self.frame
            azimuth = (look.azimuth + (frame.orbit if frame else 0) + 180) % 360 - 180
            self._look(replace(look, azimuth=azimuth, orbits=not look.orbits))

    def toggle_race(self) -> None:
        """Start or end a race of all the subjects, opening a 3D panel if there is none."""
        slide, panel, letter = self._workspace.slide, self.panel, self._workspace.subject.letter
        try:
            if panel is None:
                slide, panel = composing.opened(slide, SpaceOptions, letter)
            lead, is_racing = panel.subjects[0], len(panel.subjects) > 1
            letters = (lead,) if is_racing else tuple(dict.fromkeys([lead, *slide.letters]))
            text = "End the race" if is_racing else "Race"
            self._workspace.put(text, composing.showing(slide, panel, letters))
        except InputError as error:
            self.failed.emit(str(error))
        self.changed.emit()

    def add_streamline(self, key: str, point: Floats) -> None:
        """Add a streamline through a point that is given in the axes of the scene."""
        panel = self._workspace.slide.panel(key)
        if panel and isinstance(panel.view, SpaceOptions):
            domain = self._workspace.slide.subjects_of(panel)[0].swimmer.domain
            try:
                if domain.clearance(point[None, np.argsort(domain.body.axes)])[0] <= 0:
                    raise InputError("that point is inside the swimmer, and has no streamline")
                seeds = *panel.view.seeds, tuple(point.round(6).tolist())
                self._workspace.edit_view("Add a streamline", key, seeds=seeds)
            except InputError as error:
                self.failed.emit(str(error))

    def enter_streamline(self, text: str) -> None:
        """Add a streamline through a typed point x, y, z, in the `length_unit`."""
        subject = self._workspace.subject
        try:
            point = np.array(read_numbers(text, "each of x, y and z"))
            if len(point) != 3:
                raise InputError("a point is three numbers, x y z, such as 3 0 -1.5")
        except InputError as error:
            self.failed.emit(str(error))
            return
        if self.panel:
            point = (
                point[list(subject.swimmer.domain.body.axes)] / fitting(subject.units, "a").factor
            )
            self.add_streamline(self.panel.key, point)

    def remove_streamlines(self) -> None:
        if self.panel:
            self._workspace.edit_view("Remove the streamlines", self.panel.key, seeds=())

    def _look(self, look: Viewpoint) -> None:
        if self.panel:
            self._workspace.look(looking(self._workspace.slide, self.panel, look))
