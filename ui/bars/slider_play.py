"""A slider's play button, and the fields for its range and period."""

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QAbstractButton, QWidget

from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.real_quantities import Real
from tanktread.ui.widgets.controls import line_edit
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.viewmodels.controls.slider_ranges import SliderRangesViewModel

_SIDE, _PERIOD_WIDTH = 22, 42
_TRIANGLE = QPointF(8, 6), QPointF(8, 16), QPointF(16.5, 11)
_BARS = QRectF(7, 6.5, 3, 9), QRectF(12, 6.5, 3, 9)


class PlayButton(QAbstractButton):
    """A button that shows while its slider plays, or it has the focus, or the pointer is near."""

    def __init__(
        self, plays: SliderRangesViewModel, parameter: Number, surroundings: QWidget | None = None
    ) -> None:
        """The pointer is near when over `surroundings`. With none, the button always shows."""
        super().__init__()
        self.parameter = parameter
        self._plays, self._surroundings = plays, surroundings
        self.setAccessibleName(f"Play the {parameter.label} slider")
        self.setToolTip("Let this slider move by itself, or stop it")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setFixedSize(_SIDE, _SIDE)
        self.clicked.connect(self._toggle)
        plays.changed.connect(self.update)
        if surroundings:
            surroundings.installEventFilter(self)

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Enter, QEvent.Type.Leave):
            self.update()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        is_playing, roles = self._plays.is_playing(self.parameter), QPalette.ColorRole
        is_near = not self._surroundings or self._surroundings.underMouse()
        if not (is_playing or self.hasFocus() or is_near):
            return
        accent = self.palette().color(roles.Highlight)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(self.width() / _SIDE, self.height() / _SIDE)
            painter.setPen(accent if self.hasFocus() else Qt.PenStyle.NoPen)
            painter.setBrush(self.palette().color(roles.Button))
            painter.drawEllipse(QRectF(0.5, 0.5, _SIDE - 1, _SIDE - 1))
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(accent)
            if is_playing:
                painter.drawRects(list(_BARS))
            else:
                painter.drawPolygon(list(_TRIANGLE))

    def _toggle(self) -> None:
        self._plays.toggle(self.parameter)


class PlayRange(QWidget):
    """The fields for a slider's range and period, shown only while it plays."""

    def __init__(self, plays: SliderRangesViewModel, parameter: Number) -> None:
        super().__init__()
        self._plays, self._parameter = plays, parameter
        names = "Lowest value", "Highest value", "Period"
        self.fields = [line_edit(f"{name} of the {parameter.label} slider") for name in names]
        self.fields[2].setToolTip("The seconds that it takes there and back")
        self.problem = label(role="problem", wrap=True)
        for field in self.fields:
            field.setAlignment(Qt.AlignmentFlag.AlignRight)
            field.editingFinished.connect(self._enter)
        low, high, period = self.fields
        period.setFixedWidth(_PERIOD_WIDTH)
        ends = label("from", "muted"), low, label("to", "muted"), high
        pace = label("every", "muted"), period, label("s", "muted")
        # Ends with units need a line to themselves.
        lines = [ends, (STRETCH, *pace)] if isinstance(parameter, Real) else [ends + pace]
        self.setLayout(column(*(row(*each, spacing=4) for each in lines), self.problem, spacing=3))
        self.hide()
        plays.changed.connect(self.refresh)

    def refresh(self) -> None:
        play = self._plays.play_of(self._parameter)
        for field, text in zip(self.fields, self._plays.texts(self._parameter), strict=False):
            field.setText(text)
        say(self.problem, "")
        set_shown(self, bool(play and play.playing))

    def _enter(self) -> None:
        if any(field.isModified() for field in self.fields):
            low, high, period = (field.text() for field in self.fields)
            say(self.problem, self._plays.enter(self._parameter, low, high, period))
