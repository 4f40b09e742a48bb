"""Makes the pictures of the README and the guide from the real window.

Run it as ``xvfb-run -s "-screen 0 1600x1000x24" .venv/bin/python scripts/make_pictures.py``.
"""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QEventLoop, QSettings, QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QWidget

from tanktread.ui.app import prepare_process, prepare_qt
from tanktread.ui.export.figure.still import preview
from tanktread.ui.export.movie.filming import filmed
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.examples import beyond as beyond_examples
from tanktread.viewmodels.document.examples.gallery import EXAMPLES, FIGURES
from tanktread.viewmodels.document.examples.journal import JOURNAL_FIGURE
from tanktread.viewmodels.document.examples.space import NECKLACE
from tanktread.viewmodels.document.model.figure import FigureOptions
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MeridianOptions,
    SketchOptions,
    SpaceOptions,
)
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.movie import MovieOptions

ROOT = Path(__file__).resolve().parents[1]
IMAGES, GUIDE = ROOT / "docs" / "images", ROOT / "resources" / "guide"
FRAME_SECONDS = 0.06
MAX_BYTES = 3_000_000


def settle(laboratory: Laboratory, frames: int = 15) -> None:
    """Then plays some frames, until the tracers have tails."""
    while True:
        loop = QEventLoop()
        QTimer.singleShot(50, loop.quit)
        loop.exec()
        if laboratory.settled and laboratory.thumbnails.settled:
            break
    for _ in range(frames):
        laboratory.playback.advance(FRAME_SECONDS)


def capture(widget: QWidget) -> Image.Image:
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBX8888)
    size = image.width(), image.height()
    return Image.frombytes("RGBX", size, bytes(image.constBits())).convert("RGB")


def record(window: MainWindow, count: int) -> list[Image.Image]:
    frames = []
    for _ in range(count):
        window.laboratory.playback.advance(FRAME_SECONDS)
        frames.append(capture(window.stage))
    return frames


def illustrate_guide(window: MainWindow) -> None:
    laboratory = window.laboratory
    examples = {slide.title: slide for slide in FIGURES + EXAMPLES}

    def smear_dye() -> None:
        laboratory.paper.show(
            slide_of(Subject(), MeridianOptions(layers=frozenset({"streamlines"})))
        )
        settle(laboratory)
        laboratory.playback.drop_dye(laboratory.workspace.slide.panels[0].key, -7 - 4j, -7 + 4j)

    pages: dict[str, Callable[[], object]] = {
        "stokes": smear_dye,
        "swimmer": lambda: laboratory.paper.show(
            slide_of(Subject(), SketchOptions(), SpaceOptions())
        ),
        "flow": lambda: laboratory.paper.show(Slide()),
        "curves": lambda: laboratory.paper.show(
            slide_of(Subject(), MeridianOptions(), CurvesOptions())
        ),
        "panels": lambda: laboratory.paper.show(examples["Three aspects side by side"]),
        "steering": lambda: laboratory.paper.show(examples["Steering the necklace"]),
        "slides": lambda: (laboratory.paper.show_talk(), laboratory.slides.turn(1)),
    }
    window.resize(1366, 738)
    for name, stage in pages.items():
        laboratory.project.new()  # or the example is a second slide, and their strip opens
        stage()
        for _ in range(8):  # long enough for a trail
            settle(laboratory)
        capture(window).save(GUIDE / f"{name}.jpg", quality=82, optimize=True)


def film_the_necklace() -> None:
    view = NECKLACE.panels[0].with_look(Viewpoint(azimuth=-40.0))
    figure = FigureOptions(background="dark", embed=False)
    slide = replace(NECKLACE.with_panels(view), figure=figure)
    frames = filmed(slide, MovieOptions(seconds=3, fps=20, width=960, height=600, loops=True))
    first, *others = map(Image.fromarray, frames)
    first.save(
        IMAGES / "necklace.webp", save_all=True, append_images=others, duration=50, quality=80
    )


def draw_the_findings() -> None:
    findings = {"long-tread": beyond_examples.LONG_TREAD, "tube": beyond_examples.EITHER_SIDE}
    for name, slide in findings.items():
        (IMAGES / f"{name}.png").write_bytes(preview(slide, 1100)[0])


@contextmanager
def opened(scratch: Path) -> Iterator[MainWindow]:
    prepare_qt()
    application = QApplication([])
    prepare_process()
    laboratory = Laboratory()
    window = MainWindow(laboratory, QSettings(str(scratch / "ini"), QSettings.Format.IniFormat))
    laboratory.playback.set_playing(False)
    window.resize(1366, 768)
    window.show()
    window.settings.set_welcomed()
    window.welcome.hide()
    settle(laboratory)
    yield window
    laboratory.close()
    application.quit()


def illustrate(window: MainWindow) -> None:
    laboratory = window.laboratory
    IMAGES.mkdir(exist_ok=True)
    film_the_necklace()
    capture(window).save(IMAGES / "window.png", optimize=True)

    window.resize(1130, 660)
    frames = []
    for swimmer in ("torus", "necklace"):
        laboratory.parameters.choose(swimmer)
        settle(laboratory)
        laboratory.playback.drop_dye(laboratory.workspace.slide.panels[0].key, -2 - 3.5j, -2 + 3.5j)
        frames += record(window, 36)
    movie = IMAGES / "flow.webp"
    milliseconds = round(1000 * FRAME_SECONDS)
    frames[0].save(
        movie, save_all=True, append_images=frames[1:], duration=milliseconds, quality=52
    )
    illustrate_guide(window)
    (IMAGES / "journal.png").write_bytes(preview(JOURNAL_FIGURE, 1100)[0])
    draw_the_findings()
    if movie.stat().st_size > MAX_BYTES:
        raise SystemExit(f"{movie.name} is over 3 MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, opened(Path(folder)) as main_window:
        illustrate(main_window)
