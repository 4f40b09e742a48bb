"""Does the jobs that open the manual's pages in the real window, and takes their pictures.

Run it as ``xvfb-run -s "-screen 0 1600x1000x24" .venv/bin/python scripts/make_task_pictures.py``.
Name some jobs, such as ``fit talk``, to take only theirs.
"""

import re
import sys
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
from tanktread.viewmodels.document.model.views import CurvesOptions, MapOptions, SpaceOptions
from tanktread.viewmodels.laboratory import Laboratory


def quoted(page: str, pattern: str) -> str:
    """Return the first match in a page of the manual, which its reader is told to type."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return dedent(re.findall(pattern, text, re.DOTALL)[0]).strip()


def listing(page: str, language: str) -> str:
    return quoted(page, rf"```{language}\n(.*?) *```")


def give_units(lab: Laboratory, **amounts: str) -> None:
    lab.units.switch(on=True)
    for name, text in amounts.items():
        lab.parameters.enter(REALS[name], text)


def scroll_to(window: MainWindow, group: str) -> None:
    window.sidebar.verticalScrollBar().setValue(window.sidebar.groups[group].y())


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
    lab.figure.enter(lab.figure.settings[0], quoted("figures.md", r"type `(\$U.*?)`"))
    proofed(lab)
    return editor


def talk(window: MainWindow) -> QWidget:
    lab = window.laboratory
    lab.slides.add_laid_out("Text Beside a View")
    lab.slides.write("title", "A fat torus is fastest")
    lab.text_and_images.write(lab.workspace.slide.panels[0].key, listing("talks.md", "markdown"))
    lab.slides.toggle_slider("aspect")
    window.presenter.start(full_screen=False)
    window.resize(1280, 720)
    settle(lab)
    return window


def fit(window: MainWindow) -> QWidget:
    lab = window.laboratory
    lab.panels.toggle(SpaceOptions)
    give_units(lab, radius="5 mm", spin_rate="20 rpm", viscosity="10 Pa s")
    lab.tables.paste(listing("data.md", "csv"))
    settle(lab)
    lab.curves.measurements.set_free(lab.workspace.slide.panels[-1].key, ("spin_rate",))
    settle(lab)
    return window


def experiment(window: MainWindow) -> QWidget:
    lab = window.laboratory
    window.sidebar.groups["experiment"].fold.setChecked(True)
    give_units(
        lab,
        radius="0.5 mm",
        spin_rate="0.5 Hz",
        viscosity="10 Pa s",
        density="970 kg/m³",
        body_density="1200 kg/m³",
        tank_diameter="8 mm",
    )
    lab.panels.toggle(SpaceOptions)
    lab.panels.toggle(MapOptions)
    settle(lab)
    scroll_to(window, "experiment")
    return window


def section(window: MainWindow) -> QWidget:
    window.sidebar.groups["company"].fold.setChecked(True)
    window.sidebar.section.shapes["bean"].click()
    settle(window.laboratory)
    scroll_to(window, "company")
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


JOBS = {job.__name__: job for job in (figure, fit, experiment, section, flight, talk)}


def main(scratch: Path, names: list[str]) -> None:
    with opened(scratch) as window:
        for name in names:
            shown = JOBS[name](window)
            capture(shown).save(IMAGES / f"task-{name}.png", optimize=True)
            if shown is not window:
                shown.close()
            window.presenter.stop()
            window.laboratory.project.new()
            for group in window.sidebar.groups.values():
                group.fold.setChecked(False)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder), sys.argv[1:] or list(JOBS))
