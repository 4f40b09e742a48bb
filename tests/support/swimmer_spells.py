"""Runs of gestures that change the swimmer in ways that single ones would seldom reach."""

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from support.driving import LEFT, drag, on_screen, painted_with, pixels, spin
from support.gestures import SHIFT, Gestures
from support.slides import parameter_row, unfold
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions

FLYING_KEYS = "I J K L W S 0 R Space"
DRAWING_KEYS = "Tab Tab Tab Left Up Shift+Right Shift+Down Return Del Esc"
AMOUNTS = {
    "radius": ["5 mm", "2 µm", ""],
    "outer_diameter": ["3 cm", "12 mm", ""],
    "spin_rate": ["30 rpm", "2 Hz"],
    "surface_speed": ["1 cm/s"],
    "viscosity": ["10 Pa s", "5000 cSt"],
    "density": ["970 kg/m³"],
    "body_density": ["1.1 g/cm³", "900 kg/m³", ""],
    "load": ["50 mg", "1 mN", ""],
    "mass_offset": ["0.2 mm", ""],
    "tank_diameter": ["8 cm", "1 mm", ""],
    "real_clearance": ["5 mm", ""],
    "cargo_diameter": ["4 mm"],
    "cargo_density": ["2 g/cm³"],
    "real_distance": ["2 cm"],
}
STEERING = {
    "steer": ["0.3", "-0.5", "0"],
    "side": ["40", "180"],
    "weight": ["5", "-3", "40", "0"],
    "righting": ["4", "-2"],
    "lean": ["35", "Nose down", "Nose up"],
    "roll": ["90"],
}
POSES = {"clearance": ["0.3", "1", "3"], "tilt": ["0", "40", "80"], "twist": ["0", "20"]}


class SwimmerSpells(Gestures):
    def state_an_experiment(self):
        """Turns real units on, and types some amounts, of which a few contradict the others."""
        if self._can_use_sidebar():
            unfold(self.window, "experiment")
            if self.lab.workspace.subject.units is None:
                self.window.menus.swimmer.units.trigger()
            self._type_some(AMOUNTS, 6)

    def surround(self, *kinds):
        """Chooses a boundary, or any of them, and drags it in a meridian view."""
        if self._can_use_sidebar() and self._choose_in_row("surroundings", kinds):
            for inward, offset in self._domain.surroundings.edges:
                self._drag_in_meridian(-offset * inward)

    def accompany(self):
        """Chooses a kind of company, and drags it along the axis."""
        if self._can_use_sidebar() and self._choose_in_row("company"):
            for _, centre in self._domain.body.company:
                self._drag_in_meridian(centre)

    def draw(self):
        """Starts from one of the shapes, and edits its outline by the mouse and the keys."""
        if not self._can_use_sidebar():
            return
        unfold(self.window, "company")
        form = self.window.sidebar.section
        if not form.isVisible():
            return
        QTest.mouseClick(self.random.choice([form.draw, *form.shapes.values()]), LEFT)

        def on_the_outline():
            theta = np.array([self.random.randrange(16) * np.pi / 8])
            return self._domain.body.parts[0].point(theta)[0]

        def double_click():
            for surface, grip in self._grips(on_the_outline()):
                QTest.mouseDClick(surface, LEFT, pos=grip)

        def press():
            for surface, _ in self._grips(0j):
                for key in ("Tab", self.random.choice(DRAWING_KEYS.split())):
                    QTest.keySequence(surface.parent(), key)

        gestures = (
            lambda: self._drag_in_meridian(on_the_outline(), share=0.25),
            lambda: QTest.mouseClick(form.keep, LEFT, pos=QPoint(6, form.keep.height() // 2)),
            double_click,
            press,
        )
        for gesture in self.random.choices(gestures, k=3):
            gesture()

    def steer(self):
        """Gives a torus in open fluid some steering and weight, and flies it."""
        if self._can_use_sidebar():
            self.lab.parameters.choose("torus")
            self._choose_in_row("surroundings", ["Open"])
            self._type_some(STEERING, 3)
            self._pilot()

    def fly(self):
        """Puts a necklace or a torus near a plane, and flies it."""
        if self._can_use_sidebar():
            self.lab.parameters.choose(self.random.choice(["necklace", "necklace", "torus"]))
            self.surround("Wall", "Free")
            self._type_some(POSES, 2)
            self._pilot()

    def scrub(self):
        """Works the time bar, if the slide has a flight."""
        bar = self.window.time_bar
        if bar.isVisible() and not QApplication.activeModalWidget():
            drag(bar.slider, self.spot(bar.slider), self.spot(bar.slider), steps=3)
            if self.random.random() < 0.3:
                QTest.mouseClick(bar.hold, LEFT, pos=QPoint(8, bar.hold.height() // 2))

    @property
    def _domain(self):
        return self.lab.workspace.subject.swimmer.domain

    def _can_use_sidebar(self):
        return self.window.sidebar.isVisible() and not QApplication.activeModalWidget()

    def _names_of_rows(self):
        return [parameter.name for parameter in self.window.sidebar.rows]

    def _choose_in_row(self, name, beginnings=()):
        """Chooses any item whose text has one of the `beginnings`. False if there is no row."""
        if name not in self._names_of_rows():
            return False
        box = parameter_row(self.window, name).names
        texts = map(box.itemText, range(box.count()))
        chosen = self.random.choice([t for t in texts if t.startswith(tuple(beginnings) or "")])
        box.setCurrentText(chosen)
        box.activated.emit(box.currentIndex())
        return True

    def _type_some(self, texts_by_name, count):
        for _ in range(count):
            if names := [name for name in self._names_of_rows() if name in texts_by_name]:
                name = self.random.choice(names)
                field = parameter_row(self.window, name).field
                field.setText(self.random.choice(texts_by_name[name]))
                QTest.keyClick(field, Qt.Key.Key_Return)

    def _pane(self, kind):
        workspace = self.lab.workspace
        panels = workspace.slide.panels_of(workspace.subject.letter, kind)
        return self.window.stage.panes[panels[0].key] if panels else None

    def _grips(self, place):
        """The subject's meridian view and its pixel at `place`, if that is in sight."""
        if pane := self._pane(MeridianOptions):
            surface = pane.view.viewport()
            grip = on_screen(self.window, place, self.lab.workspace.subject.letter)
            if surface.isVisible() and surface.rect().contains(grip):
                yield surface, grip

    def _drag_in_meridian(self, place, share=1.0):
        for surface, grip in self._grips(place):
            drag(surface, grip, grip + (self.spot(surface) - grip) * share, steps=3)

    def _pilot(self):
        """Lets the swimmer fly, places it by its body, and steers it by keys and by its handle."""
        self.lab.playback.set_playing(True)
        pane = self._pane(SpaceOptions)
        gestures = self._press_a_flying_key, self._press_a_flying_key, self.drag_the_handle
        if space := pane and pane.view.view:
            gestures += (lambda: self._drag_the_body(space.canvas.native),)
        for gesture in self.random.choices(gestures, k=self.random.randint(2, 6)):
            spin(0.05)
            gesture()
        self.scrub()

    def _press_a_flying_key(self):
        QTest.keySequence(self.window, self.random.choice(FLYING_KEYS.split()))

    def _drag_the_body(self, canvas):
        if canvas.size().isEmpty():  # among many panels in a small window
            return
        body = np.argwhere(painted_with(pixels(canvas), self.window, "solid"))
        if len(body):
            grip = QPoint(*self.random.choice(body)[::-1].tolist())
            modifier = self.random.choice([SHIFT, Qt.KeyboardModifier.NoModifier])
            drag(canvas, grip, self.spot(canvas), steps=3, modifier=modifier)
