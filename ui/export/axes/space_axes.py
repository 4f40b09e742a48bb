"""Shows a 3D panel on matplotlib axes, rendered at their resolution when they are drawn."""

import warnings
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import Colormap, to_hex
from matplotlib.image import AxesImage
from matplotlib.transforms import Affine2D

from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.ui.export.axes.painter import MatplotlibPainter, flat_transform
from tanktread.ui.export.rendering import NO_OPENGL, RenderRequest, can_render, render
from tanktread.ui.export.text.fonts import supply_fonts
from tanktread.viewmodels.document.edits.printing import printed, with_space
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.flights import moments_of
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.motion.still import still_frame
from tanktread.viewmodels.scenes.solved_slide import Image, SolvedSlide
from tanktread.viewmodels.scenes.space.scene import SpaceRequest
from tanktread.viewmodels.scenes.staging.overlay import overlay
from tanktread.viewmodels.scenes.staging.stage import SpaceComposer

_RESOLUTION = replace(FINE, cell=2.0)
_SHADES = 48


def as_renderable(slide: Slide) -> Slide:
    """Return the slide without its 3D panels if there is no OpenGL, and warn of that."""
    has_space = any(isinstance(panel.view, SpaceOptions) for panel in printed(slide).panels)
    if has_space and not can_render():
        warnings.warn(f"the 3D panels are left out: {NO_OPENGL}", stacklevel=1)
        return with_space(slide, shown=False)
    return slide


class SpaceAxes:
    def __init__(
        self, axes: Axes, solved: SolvedSlide, panel: Panel, painter: MatplotlibPainter
    ) -> None:
        assert isinstance(panel.view, SpaceOptions)
        slide = solved.slide
        self.axes, self.panel, self._options, self._painter = axes, panel, panel.view, painter
        scenes = {
            subject.letter: SpaceRequest.of(slide, panel, subject, Size(1, 1)).build(
                solved[subject.letter], _RESOLUTION
            )
            for subject in slide.subjects_of(panel)
        }
        self._stage = SpaceComposer(scenes, subject_names(slide))
        self.scene = self._stage.scene
        self._moments = moments_of(slide)
        self.frame: SpaceFrame = still_frame(self.scene, self._moments)
        self._theme, self._is_opaque = painter.theme, slide.figure.background != "transparent"
        self._scale: ColourScale | None = None
        self._image, self._overlay = _RenderedImage(self), _OverlayArtist(self)
        axes.set(xlim=(0, 1), ylim=(0, 1))
        axes.set_axis_off()

    def draw(self, scale: ColourScale | None, colours: Colormap) -> None:
        """Add the view to the axes, with this scale and these colours for its cut plane."""
        shades = [to_hex(each) for each in colours(np.linspace(0, 1, _SHADES))]
        maps = self._theme.maps | dict.fromkeys(("sequential", "diverging"), shades)
        self._scale, self._theme = scale, replace(self._theme, maps=maps)
        self.axes.add_image(self._image)
        self.axes.add_artist(self._overlay)

    def frame_as_in_a_movie(self) -> None:
        """Leave the swimmer room to cross the view. Call it before the figure is drawn."""
        self.frame = still_frame(self.scene, self._moments, will_move=True)

    def prepare_to_move(self) -> None:
        self._image.set_animated(True)
        self._overlay.set_animated(True)

    def paint(self, frame: SpaceFrame) -> None:
        """Paint one frame of a movie onto the canvas as it stands."""
        self.frame, renderer = frame, self.axes.figure.canvas.get_renderer()  # type: ignore[attr-defined]
        left, bottom, right, top = np.rint(self.axes.bbox.extents).astype(int).tolist()
        pixels = np.asarray(renderer.buffer_rgba())[::-1][
            max(bottom, 0) : top, max(left, 0) : right
        ]
        pixels[::-1] = self.rendered(*pixels.shape[1::-1])
        self.axes.draw_artist(self._overlay)

    @property
    def size(self) -> Size:
        """Return the size of the axes, in the pixels of an ordinary screen."""
        return Size(
            *np.array(self.axes.bbox.size) * (72 / self.axes.figure.dpi / self._painter.pixel)
        )

    def rendered(self, width: int, height: int) -> Image:
        shot = self._stage.shot(self._options, self.frame, Size(width, height))
        weight = width / self.size.width
        return render(
            RenderRequest(shot, self._theme, self._scale, weight, self._is_opaque, width, height)
        )

    def overlay(self) -> list[Artist]:
        """Make the artists of the words and lines that lie over the present frame."""
        marks = overlay(self._stage, self._options, self.frame, self.size, self._theme)
        transform = flat_transform(self.axes, 1j, self._painter.pixel)
        return self._painter.artists(self.axes.figure, marks, transform)


class _RenderedImage(AxesImage):
    def __init__(self, space: SpaceAxes) -> None:
        super().__init__(space.axes, extent=(0, 1, 0, 1), interpolation="nearest", origin="upper")
        self._space = space
        self._pixels = 0, 0
        self.set_data(np.zeros((1, 1, 4), np.uint8))
        self.set_transform(space.axes.transAxes)

    def make_image(
        self, renderer: RendererBase, magnification: float = 1.0, unsampled: bool = False
    ) -> Any:
        left, bottom, right, top = np.rint(magnification * np.array(self._space.axes.bbox.extents))
        pixels = max(int(right - left), 1), max(int(top - bottom), 1)
        if pixels != self._pixels:
            self._pixels = pixels
            self.set_data(self._space.rendered(*pixels))
        upright = np.ascontiguousarray(np.asarray(self.get_array())[::-1])
        return upright, left / magnification, bottom / magnification, Affine2D()


class _OverlayArtist(Artist):
    """Draws the overlay as vectors and text, afresh for each frame and size."""

    zorder = 2

    def __init__(self, space: SpaceAxes) -> None:
        super().__init__()
        self._space = space
        self.set_in_layout(False)

    def draw(self, renderer: RendererBase) -> None:
        for artist in self._space.overlay():
            supply_fonts(artist)
            artist.draw(renderer)
