"""Renders the 3D view at any size, with lines and labels in proportion."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np
from PIL import Image as Pillow
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QApplication
from vispy import app, gloo

from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.ui.export.movie import warm_up
from tanktread.ui.view3d.overlays import MARKER_SIZE, paint_axis_marker, paint_race
from tanktread.ui.view3d.renderer import Renderer
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.document.views import SpaceOptions
from tanktread.viewmodels.scenes.colour_scales import ColourScale, colour_scales
from tanktread.viewmodels.scenes.motion.animation import Animation, pace_of
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.pages import Image
from tanktread.viewmodels.scenes.request import Size
from tanktread.viewmodels.scenes.solved import SolutionCache
from tanktread.viewmodels.scenes.space.camera import camera
from tanktread.viewmodels.scenes.space.scene import SpaceRequest
from tanktread.viewmodels.scenes.theme import load_theme

_SCREEN_PIXELS = 560
_LARGEST_TARGET = 8192
_RESOLUTION = replace(FINE, cell=1.5)


def still(slide: Slide, key: str, width: int, height: int) -> Image:
    """Of the 3D panel `key`: RGBA if the background is to be transparent, and otherwise RGB."""
    return next(_render(slide, key, MovieOptions(seconds=0.04), width, height))


def frames(slide: Slide, key: str, movie: MovieOptions) -> Iterator[Image]:
    background = "dark" if slide.figure.background == "dark" else "white"
    opaque = replace(slide, figure=replace(slide.figure, background=background))  # type: ignore[arg-type]
    return _render(opaque, key, movie, movie.width, movie.height)


@cache
def _context() -> tuple[object, app.Canvas, Renderer]:
    application = QApplication.instance() or QApplication([])
    canvas = app.Canvas(app="pyside6", size=(64, 64))
    canvas.native.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    canvas.native.show()
    canvas.native.grabFramebuffer()  # which makes the context
    return application, canvas, Renderer()


def _render(
    slide: Slide, key: str, movie: MovieOptions, width: int, height: int
) -> Iterator[Image]:
    _, canvas, renderer = _context()
    theme = load_theme("dark" if slide.figure.background == "dark" else "light")
    is_clear = slide.figure.background == "transparent"
    # Drawn larger and then reduced, for smooth edges.
    over = 2 if 2 * max(width, height) <= _LARGEST_TARGET else 1
    size, weight = (over * height, over * width), min(width, height) / _SCREEN_PIXELS
    canvas.set_current()
    target = gloo.FrameBuffer(gloo.RenderBuffer(size), gloo.RenderBuffer(size))
    letter = next(panel.subjects[0] for panel in slide.panels if panel.key == key)
    animation, shown, pace = Animation(slide.subject(letter).swimmer), None, 0.0
    scale: ColourScale | None = None
    for step in movie.slides(slide, letter):
        if step is not shown:
            panel, subject = step.panel(key), step.subject(letter)
            assert panel is not None
            assert isinstance(panel.view, SpaceOptions)
            view, request = (
                panel.view.look,
                SpaceRequest.of(step, panel, subject, Size(width, height)),
            )
            scene = request.build(SolutionCache(subject.swimmer, FINE), _RESOLUTION)
            scale = scale or colour_scales(step, {key: scene.field_peak or 0.0}).get(key)
            renderer.set_scene(scene, theme, scale)
            animation.show({key: scene})
            if shown is None:
                pace = movie.rate * pace_of([scene])
                warm_up(animation, pace, movie)
            shown = step
        animation.advance(pace / movie.fps, 1 / movie.fps)
        moving = animation.frames()[key]
        assert isinstance(moving, SpaceFrame)
        canvas.set_current()
        with target:
            gloo.set_viewport(0, 0, size[1], size[0])
            eye = camera(scene.focus, view.azimuth, view.elevation, size[1], size[0])
            renderer.draw(eye, moving, theme, over * weight, backdrop=float(not is_clear))
            raw = np.ascontiguousarray(target.read())
        reduced = Pillow.frombuffer("RGBa", size[::-1], raw, "raw", "RGBa", 0, 1).reduce(over)
        pixels = np.frombuffer(bytearray(reduced.tobytes()), np.uint8).reshape(height, width, 4)

        image = QImage(pixels.data, width, height, QImage.Format.Format_RGBA8888_Premultiplied)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            font = painter.font()
            font.setPixelSize(13)
            painter.setFont(font)
            painter.scale(weight, weight)
            if scene.ghost:
                paint_race(painter, theme, scene.ghost)
            painter.translate(0, height / weight - MARKER_SIZE)
            paint_axis_marker(painter, theme, view, scene.body.axis_names)
        if is_clear:
            yield np.asarray(
                Pillow.frombytes("RGBa", (width, height), pixels.tobytes()).convert("RGBA")
            )
        else:
            yield np.ascontiguousarray(pixels[..., :3])
