"""A seeded random walk of real gestures. Afterwards the window must agree with a fresh solve."""

import re
from contextlib import contextmanager

import numpy as np
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
)

from support.document_spells import DocumentSpells
from support.driving import settle, spin, wait_for
from support.swimmer_spells import SwimmerSpells
from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.ui.panes.heading import Heading
from tanktread.ui.widgets.focus import finish_typing
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.views import CurvesOptions
from tanktread.viewmodels.scenes.common.flights import flown
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.scenes.picture import picture_job, picture_request


class Walker(SwimmerSpells, DocumentSpells):
    """Writes each step into `folder` before it takes it, as a crash leaves no time to."""

    def __init__(self, window, seed, folder, only=()):
        super().__init__(window, seed)
        self.seed, self.folder, self.steps = seed, folder, []
        self.gestures = [getattr(self, name) for name in only] or (
            *[self.choose_from_a_menu] * 3,
            *[self.click] * 3,
            *[self.drag] * 3,
            *[self.compose] * 2,
            *[self.open_a_views_settings] * 2,
            self.rearrange,
            self.surround,
            self.draw,
            self.accompany,
            self.state_an_experiment,
            self.steer,
            self.fly,
            self.scrub,
            self.import_a_table,
            self.fit,
            self.paste_a_picture,
            self.shift_click,
            self.drag_the_handle,
            self.play_a_slider,
            self.finish_the_figure,
            self.give_a_talk,
            self.take_the_tour,
            self.write_a_heading,
            self.set_up_an_export,
            self.start_a_slide,
            self.choose_a_slide,
            self.move_a_slide,
            self.double_click,
            self.type,
            self.type,
            self.pick,
            self.scroll,
            self.press,
            self.press,
            self.paste,
            self.write,
            self.resize,
            self.lab.workspace.undo,
            self.lab.workspace.redo,
        )

    def walk(self, steps):
        for _ in range(steps):
            # There is no window manager to do this, and without it nothing has the focus.
            (QApplication.activeModalWidget() or self.window).activateWindow()
            gesture = self.random.choice(self.gestures)
            self.record(gesture.__name__)
            gesture()
            spin(self.random.choice([0, 0, 0.01, 0.05]))
            if self.random.random() < 0.4:
                self.close_dialogs()
        self.close_dialogs()
        self.window.presenter.stop()
        finish_typing()

    def record(self, gesture):
        workspace = self.lab.workspace
        swimmers = (f"{each.letter} = {each.experiment!r}" for each in workspace.slide.subjects)
        step = f"Seed {self.seed}, step {len(self.steps) + 1}, {gesture}: {'; '.join(swimmers)}"
        self.steps.append(step)
        with (self.folder / "steps.txt").open("a", encoding="utf-8") as file:
            print(step, file=file)
        (self.folder / "walk.tanktread").write_text(to_json(workspace.project), encoding="utf-8")

    @contextmanager
    def explaining_failures(self):
        try:
            yield
        except Exception as error:
            self.record("failed")
            where = f"Busy: {self.lab.runner.busy_lanes}. The project is in {self.folder}"
            error.add_note("\n".join([*self.steps[-6:], where]))
            raise

    def come_to_rest(self):
        """Stops the work that can rightly take minutes, as a user would, and waits for the rest."""
        lab = self.lab
        lab.playback.set_playing(False)
        if lab.runner.jobs_in("fit"):
            for panel in lab.workspace.slide.panels:
                if isinstance(panel.view, CurvesOptions):
                    lab.curves.measurements.set_free(panel.key, ())

        def is_at_rest():
            for queue in (plots.queue for plots in lab.plots.values()):
                if not queue.stopped:  # again, if a late picture has asked for another sweep
                    queue.set_stopped(True)
            return lab.settled or lab.player.is_running

        wait_for(is_at_rest)
        settle(lab)

    def check(self):
        self.come_to_rest()
        assert not re.match(r"\w+Error", self.lab.figure.failure), self.lab.figure.failure
        slide, stage = self.lab.workspace.slide, self.window.stage
        assert from_json(to_json(self.lab.workspace.project), "walk") == self.lab.workspace.project
        for panel, cell in zip(slide.panels, slide.grid.cells, strict=False):
            pane = stage.panes[panel.key]
            assert pane.model.panel == panel
            assert stage.rectangle(cell).adjusted(-2, -2, 2, 2).contains(pane.geometry())
            assert abs(pane.width() - stage.rectangle(cell).width()) <= 2
        assert len(
            [each for each in stage.findChildren(Heading) if each.parent().isVisible()]
        ) == len(slide.panels)
        if self.lab.flow.problem:
            # The one stated limit that a walk can reach.
            assert "the limit is 60 s" in self.lab.flow.problem, (self.lab.flow.problem, slide)
            return
        for subject in slide.subjects:
            self.check_subject(slide, subject)

    def check_subject(self, slide, subject):
        picture, panes = self.lab.flow.pictures[subject.letter], self.window.stage.panes

        def size_of(panel):
            boxes = getattr(panes[panel.key].view, "boxes", None)
            return Size(*boxes[0].geometry().size().toTuple()) if boxes else Size(1, 1)

        subject = flown(slide).subject(subject.letter)
        *_, fresh = picture_job(picture_request(slide, subject, size_of), FINE, [])
        assert (picture.request, picture.readings) == (fresh.request, fresh.readings)
        for key, again in fresh.scenes.items():
            shown = panes[key].model.scenes[subject.letter]
            assert shown is picture.scenes[key]
            if isinstance(again, MeridianScene):
                assert (panes[key].model.scale is None) == (again.field_peak is None)
                for old, new in zip(shown.planes, again.planes, strict=True):
                    assert (old.bounds, old.raster is None) == (new.bounds, new.raster is None)
                    assert old.raster is None or np.allclose(old.raster.values, new.raster.values)

    def close_dialogs(self):
        for dialog in reversed(self.window.findChildren(QDialog)):
            if dialog.isVisible():
                dialog.reject()
