"""The settings of the chosen view, which open from its heading."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple, get_args

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QCheckBox, QGridLayout, QLayout, QWidget

from tanktread.ui.menus.bar import Menus
from tanktread.ui.widgets.controls import line_edit, mark_invalid, push_button, segments
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import column, row
from tanktread.ui.widgets.popover import Popover
from tanktread.viewmodels.document.model.choices import FIELD, LAYERS, Choice
from tanktread.viewmodels.document.model.looks import Framing
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.panels.display import choices_of
from tanktread.viewmodels.scenes.motion.dye import DyeShape

_WIDTH = 300


class Setting(NamedTuple):
    label: str
    help: str
    pick: Callable[[], object]
    is_on: Callable[[], bool] = lambda: False
    obstacle: Callable[[], str] = lambda: ""
    """This returns why it cannot be picked now, or ""."""


class ViewSettings(Popover):
    """Has a section for each choice that the view declares. A subclass may add more."""

    def __init__(self, button: QAbstractButton, laboratory: Laboratory, menus: Menus) -> None:
        super().__init__(button)
        self._lab, self._menus = laboratory, menus
        panel = laboratory.panels.chosen
        assert panel is not None, "a click on a heading chooses its panel"
        self._key = panel.key
        self._controls: list[tuple[QAction | QCheckBox, Setting]] = []
        self._sections = column(spacing=11, margin=12)
        self.setLayout(self._sections)
        self.setFixedWidth(_WIDTH)
        for choice in choices_of(panel.view, laboratory.workspace.subject.swimmer):
            self._add_choice(choice)
        self._add_more()
        laboratory.panels.changed.connect(self._refresh)
        self._refresh()

    def _add_more(self) -> None:
        """Add the sections that are no declared choices."""

    def _add_choice(self, choice: Choice) -> None:
        display = self._lab.display
        settings = [
            Setting(
                option.label,
                option.help,
                partial(display.pick, choice, option),
                partial(display.is_on, choice, option.value),
            )
            for option in choice.options
        ]
        self._add_section_for(choice, settings)

    def _add_section_for(self, choice: Choice, settings: list[Setting]) -> None:
        controls = self._boxes(*settings) if choice.takes_several else self._strip(settings)
        self._add(choice.label, controls)

    def _add(self, title: str, *parts: QWidget | QLayout) -> None:
        self._sections.addLayout(column(label(title.upper(), "heading"), *parts, spacing=5))

    def _strip(self, settings: Iterable[Setting]) -> QWidget:
        actions = {QAction(each.label, self, checkable=True): each for each in settings}
        for action, setting in actions.items():
            action.triggered.connect(partial(self._pick, setting))
        self._controls += actions.items()
        return segments(actions)

    def _boxes(self, *settings: Setting) -> QLayout:
        grid = QGridLayout()
        grid.setSpacing(7)
        for index, setting in enumerate(settings):
            box = QCheckBox(setting.label)
            box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            box.clicked.connect(partial(self._pick, setting))
            grid.addWidget(box, *divmod(index, 2))
            grid.setColumnStretch(index % 2, 1)
            self._controls.append((box, setting))
        return grid

    def _pick(self, setting: Setting, _checked: bool = False) -> None:
        setting.pick()
        self._refresh()  # so that a button whose click changed nothing springs back

    def _refresh(self) -> None:
        chosen = self._lab.panels.chosen
        if chosen is None or chosen.key != self._key:
            self.close()
            return
        for control, setting in self._controls:
            obstacle = setting.obstacle()
            control.setChecked(setting.is_on())
            control.setEnabled(not obstacle)
            control.setToolTip(obstacle or setting.help)


class FlowSettings(ViewSettings):
    def _add_more(self) -> None:
        navigation, commands = self._lab.navigation, self._menus.view

        def framing(name: Framing, action: QAction) -> Setting:
            return _of_action(action, lambda: navigation.framing == name)

        fits = framing("whole", commands.fit), framing("close", commands.close_up)
        self._add("Zoom", self._strip(fits))


class SpaceSettings(FlowSettings):
    def _add_section_for(self, choice: Choice, settings: list[Setting]) -> None:
        space = self._lab.space
        race = Setting(
            "Race",
            "Race all the swimmers of the slide, or a lone necklace against its torus.",
            space.toggle_race,
            lambda: space.is_racing,
            lambda: "" if space.can_race else "There is no one to race: press Compare first.",
        )
        if choice.name == LAYERS.name:
            settings = [*settings, race]
        elif choice.name == FIELD.name:
            choice = choice._replace(label="Colour on the cut plane")
        super()._add_section_for(choice, settings)

    def _add_more(self) -> None:
        super()._add_more()
        space, commands = self._lab.space, self._menus.view
        cameras = [
            _of_action(action, partial(space.has_camera, name))
            for name, action in commands.cameras.items()
        ]
        orbit = _of_action(commands.orbit, lambda: space.is_orbiting)
        self._add("Camera", self._strip(cameras), self._boxes(orbit))
        dyes = [
            Setting(
                shape.capitalize(),
                f"Release a {shape} of dye ahead of the swimmer.",
                partial(self._lab.playback.release_dye, shape),
                obstacle=self._why_no_fluid,
            )
            for shape in get_args(DyeShape)
        ]
        clear = _of_action(self._menus.play.clear_dye, lambda: False)._replace(label="Clear")
        self._add("Release dye", self._strip([*dyes, clear]))
        self._add_streamline_field()

    def _add_streamline_field(self) -> None:
        space = self._lab.space
        hint = f"x y z in {space.length_unit}, or Shift-click"
        self.point = line_edit("Point of a streamline", hint=hint)
        self.point.returnPressed.connect(self._enter_point)
        self._remove = push_button("Remove", space.remove_streamlines)
        self.problem = label(role="problem", wrap=True)
        self._add("Add a streamline through", row(self.point, self._remove), self.problem)
        self.problem.hide()

    def _why_no_fluid(self) -> str:
        return "A race shows no fluid." if self._lab.space.is_racing else ""

    def _enter_point(self) -> None:
        refusal = self._lab.space.enter_streamline(self.point.text())
        say(self.problem, refusal)
        mark_invalid(self.point, bool(refusal))
        self.point.selectAll()
        self.adjustSize()

    def _refresh(self) -> None:
        super()._refresh()
        options, obstacle = self._lab.space.options, self._why_no_fluid()
        self.point.setEnabled(not obstacle)
        self.point.setToolTip(obstacle or "Type a point, such as 3 0 -1.5, and press Enter.")
        self._remove.setEnabled(bool(options and options.seeds))
        self._remove.setToolTip(
            "Remove the added streamlines." if self._remove.isEnabled() else "None is added yet."
        )


def _of_action(action: QAction, is_on: Callable[[], bool]) -> Setting:
    """Offer a command that has a key, which its tooltip names."""
    return Setting(action.iconText(), action.toolTip(), action.trigger, is_on)
