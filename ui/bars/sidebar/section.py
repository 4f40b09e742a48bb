"""The shapes to start from, the switch that shows an outline's points, and the volume."""

from functools import partial

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QSize, Qt
from PySide6.QtGui import QAction, QIcon, QPainter, QPalette, QPixmap, QPolygonF
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from tanktread.physics.base.arrays import TURN
from tanktread.physics.geometry.section import Circle
from tanktread.physics.torus.solution import VOLUME
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.viewmodels.controls.section import SectionViewModel
from tanktread.viewmodels.document.edits.sections import SHAPES

_PICTURE = QSize(44, 26)
_SHARPNESS = 3  # which suits any screen
_LARGEST_SCALE = 11  # pixels for a radius
_HOW_TO_DRAW = (
    "Drag a point, the edge or the whole section. Double-click to add or remove a point. "
    "Or use Tab, the arrows, Enter and Delete."
)


class ShapeButton(QToolButton):
    """A picture of one of the `SHAPES`, as the upper half of a meridian view shows it."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName("shape")
        self.setText(name.capitalize())
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setIconSize(_PICTURE)
        section = outline.section if (outline := SHAPES[name]) else Circle()
        scale = min(_LARGEST_SCALE, _PICTURE.width() / 2 / section.half_length)
        self._corners = _SHARPNESS * scale * section.point(np.linspace(0, TURN, 97)).conj()
        self._draw()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._draw()

    def _draw(self) -> None:
        icon, roles = QIcon(), QPalette.ColorRole
        for state, role in ((QIcon.State.Off, roles.PlaceholderText), (QIcon.State.On, roles.Link)):
            picture = QPixmap(_PICTURE * _SHARPNESS)
            picture.fill(Qt.GlobalColor.transparent)
            with QPainter(picture) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.translate(picture.rect().center())
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QApplication.palette().color(role))
                painter.drawPolygon(QPolygonF([QPointF(p.real, p.imag) for p in self._corners]))
            icon.addPixmap(picture, QIcon.Mode.Normal, state)
        self.setIcon(icon)


class SectionForm(QWidget):
    def __init__(self, model: SectionViewModel, import_outline: QAction) -> None:
        super().__init__()
        self._model = model
        self.draw = QPushButton("Draw", autoDefault=False)
        self.draw.setCheckable(True)
        self.draw.setObjectName("draw")
        self.draw.setToolTip("Show the points that reshape the section, in the meridian view")
        self.draw.clicked.connect(model.set_drawing)
        self.load = QPushButton("Import…", autoDefault=False)
        self.load.setAccessibleName(import_outline.iconText())
        self.load.setToolTip("Fit an outline to a table of r and z, as traced from a photograph")
        self.load.clicked.connect(import_outline.trigger)
        self.shapes = {name: ShapeButton(name) for name in SHAPES}
        for name, button in self.shapes.items():
            button.clicked.connect(partial(self._choose, name))
        self.volume = label()
        self.volume.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.volume.setToolTip(VOLUME.help)
        self.keep = QCheckBox("Keep it")
        self.keep.setAccessibleName("Keep the volume while drawing")
        self.keep.clicked.connect(model.keep_volume)
        self.hint = label(_HOW_TO_DRAW, "muted", wrap=True)
        self.problem = label(role="problem", wrap=True)
        for each in (self.draw, self.load):
            each.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setLayout(
            column(
                row(label("Section"), STRETCH, self.draw, self.load),
                row(*self.shapes.values(), spacing=1),
                row(self.volume, STRETCH, self.keep),
                self.problem,
                self.hint,
            )
        )
        model.changed.connect(self.refresh)

    def refresh(self) -> None:
        model = self._model
        set_shown(self, model.applies)
        if not model.applies:
            return
        self.draw.setChecked(model.is_drawing)
        shape = model.shape
        for name, button in self.shapes.items():
            button.setChecked(name == shape)
        self.volume.setText(f"{VOLUME.label} {model.volume_text}")
        self.keep.setChecked(model.keeps_volume)
        self.keep.setEnabled(model.can_keep_volume)
        self.keep.setToolTip(
            "While you draw, scale the section so that the volume stays as it is"
            if model.can_keep_volume
            else "The size is set by the outer diameter that you gave"
        )
        for part in (self.keep, self.hint):
            set_shown(part, model.is_drawing)
        say(self.problem, model.problem)

    def _choose(self, name: str, _: bool = False) -> None:
        self._model.choose_shape(name)
