"""Does the jobs of docs/tasks.md in the real window, and takes their pictures.

Run it as ``xvfb-run -s "-screen 0 1600x1000x24" .venv/bin/python scripts/make_task_pictures.py``.
"""

import re
import tempfile
from pathlib import Path
from textwrap import dedent

import numpy as np
from make_pictures import IMAGES, ROOT, capture, opened, settle
from PySide6.QtWidgets import QApplication, QWidget

from tanktread.physics.studies.real_quantities import REALS
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.finishing.targets import Target
from tanktread.viewmodels.document.model.views import CurvesOptions, SpaceOptions
from tanktread.viewmodels.laboratory import Laboratory

PAGE = (ROOT / "docs" / "tasks.md").read_text(encoding="utf-8")


def listing(language: str) -> str:
    """What the page tells its reader to type."""
    return dedent(re.findall(rf"```{language}\n(.*?) *```", PAGE, re.DOTALL)[0]).strip()


def proofed(lab: Laboratory) -> None:
    while lab.figure.is_drawing:
        settle(lab, frames=0)


def figure(window: MainWindow) -> QWidget:
    lab = window.laboratory
    lab.panels.toggle(SpaceOptions)
    lab.parameters.set_value(ASPECT, 1.2)
    for aspect in (2, 5):
        lab.panels.compare()
        lab.parameters.set_value(ASPECT, aspect)
    lab.panels.toggle(CurvesOptions)
    settle(lab)
    window.menus.file.exports.open("Figure").kind.edit()
    editor = QApplication.activeModalWidget()
    editor.resize(1300, 440)
    *_, third, curves = lab.workspace.slide.panels
    for panel, kind in ((third, "b"), (curves, "note")):
        proofed(lab)
        lab.figure.choose(Target("panel", panel.key))
        lab.figure.add(kind)
    proofed(lab)
    lab.figure.enter(lab.figure.settings[0], re.findall(r"type `(\$U.*?)`", PAGE)[0])
    proofed(lab)
    return editor


def talk(window: MainWindow) -> QWidget:
    lab = window.laboratory
    lab.slides.add_laid_out("Text Beside a View")
    lab.slides.write("title", "A fat torus is fastest")
    lab.text_and_images.write(lab.workspace.slide.panels[0].key, listing("markdown"))
    lab.slides.toggle_slider("aspect")
    window.presenter.start(full_screen=False)
    window.resize(1280, 720)
    settle(lab)
    return window


def fit(window: MainWindow) -> QWidget:
    lab = window.laboratory
    lab.panels.toggle(SpaceOptions)
    lab.units.switch(on=True)
    for field, text in (("radius", "5 mm"), ("spin_rate", "20 rpm"), ("viscosity", "10 Pa s")):
        lab.parameters.enter(REALS[field], text)
    lab.tables.paste(listing("csv"))
    settle(lab)
    lab.curves.measurements.set_free(lab.workspace.slide.panels[-1].key, ("spin_rate",))
    settle(lab)
    return window


def flight(window: MainWindow) -> QWidget:
    lab = window.laboratory
    lab.parameters.choose("necklace")
    lab.parameters.surround("wall")
    settle(lab)
    times = np.linspace(0, 80, 161)
    tilts = lab.parameters.swimmer.fly(times, 1e-3).tilt
    lab.flights.go_to(float(times[tilts > 99.5][0]))
    settle(lab, frames=0)
    return window


def main(scratch: Path) -> None:
    with opened(scratch) as window:
        for job in (figure, fit, flight, talk):
            shown = job(window)
            capture(shown).save(IMAGES / f"task-{job.__name__}.png", optimize=True)
            if shown is not window:
                shown.close()
            window.presenter.stop()
            window.laboratory.project.new()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
