"""What only the 3D view has: its moving cameras, added streamlines, and races."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats
from tanktread.physics.studies.units import fitting
from tanktread.viewmodels.document.edits import composing
from tanktread.viewmodels.document.edits.printing import with_space
from tanktread.viewmodels.document.model.choices import CAMERAS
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
        self.placing = PlacingViewModel(workspace, self)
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
        """Return whether there is another swimmer, or a necklace that can race its torus."""
        has_spheres = len(self._workspace.subject.swimmer.domain.body.planes) > 1
        return self.is_racing or has_spheres or len(self._workspace.slide.subjects) > 1

    @property
    def is_racing(self) -> bool:
        panel, options = self.panel, self.options
        return bool(panel and options and (len(panel.subjects) > 1 or "rival" in options.layers))

    @property
    def is_orbiting(self) -> bool:
        return bool(self.options and self.options.look.orbits)

    def has_camera(self, name: str) -> bool:
        look = self.options.look if self.options else None
        return bool(look and (look.azimuth, look.elevation) == CAMERAS[name])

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

    def toggle_orbit(self) -> None:
        """Start or stop orbiting. The camera stays at the angle that it has reached."""
        if options := self.options:
            look, frame = options.look, self.frame
            azimuth = (look.azimuth + (frame.orbit if frame else 0) + 180) % 360 - 180
            self._look(replace(look, azimuth=azimuth, orbits=not look.orbits))

    def toggle_race(self) -> None:
        """End a race, or start one of all the subjects, or of a lone necklace and its torus."""
        slide, panel, options = self._workspace.slide, self.panel, self.options
        if not (panel and options and self.can_race):
            return
        lead, layers = panel.subjects[:1], options.layers - {"rival"}
        if self.is_racing:
            raced = composing.showing(slide, panel.with_options(layers=layers), lead)
        elif len(slide.subjects) > 1:
            raced = composing.showing(slide, panel, tuple(dict.fromkeys([*lead, *slide.letters])))
        else:
            raced = slide.with_panels(panel.with_options(layers=layers | {"rival"}))
        self._workspace.put("End the race" if self.is_racing else "Race", raced)

    def add_streamline(self, key: str, point: Floats) -> None:
        """Add a streamline through a point that is given in the axes of the scene."""
        try:
            self._add_streamline(key, point)
        except InputError as error:
            self.failed.emit(str(error))

    def enter_streamline(self, text: str) -> str:
        """Add a streamline through a typed x, y, z in the `length_unit`, and return any refusal."""
        subject = self._workspace.subject
        try:
            point = np.array(read_numbers(text, "each of x, y and z"))
            if len(point) != 3:
                raise InputError("a point is three numbers, x y z, such as 3 0 -1.5")
            if self.panel:
                in_scene = point[list(subject.swimmer.domain.body.axes)]
                self._add_streamline(self.panel.key, in_scene / fitting(subject.units, "a").factor)
        except InputError as error:
            return str(error)
        return ""

    def remove_streamlines(self) -> None:
        if self.panel:
            self._workspace.edit_view("Remove the streamlines", self.panel.key, seeds=())

    def _add_streamline(self, key: str, point: Floats) -> None:
        panel = self._workspace.slide.panel(key)
        if panel and isinstance(panel.view, SpaceOptions):
            domain = self._workspace.slide.subjects_of(panel)[0].swimmer.domain
            if domain.clearance(point[None, np.argsort(domain.body.axes)])[0] <= 0:
                raise InputError("that point is inside the swimmer, and has no streamline")
            seeds = *panel.view.seeds, tuple(point.round(6).tolist())
            self._workspace.edit_view("Add a streamline", key, seeds=seeds)

    def _look(self, look: Viewpoint) -> None:
        if self.panel:
            self._workspace.look(looking(self._workspace.slide, self.panel, look))
