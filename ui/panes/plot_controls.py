"""Controls that the panes of plots share."""

from collections.abc import Callable
from typing import Protocol

from PySide6.QtWidgets import QFrame, QMenu, QProgressBar, QPushButton, QToolButton, QWidget

from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import ComboBox, attach_menu, line_edit
from tanktread.ui.widgets.layout import row


class Stoppable(Protocol):
    stopped: bool

    def set_stopped(self, stopped: bool) -> None: ...


_PROGRESS_LEFT = 70  # clear of the axis, unless the graph is too narrow


class Progress(QFrame):
    """It floats over the graph, which must not be resized whenever something is worked out."""

    def __init__(
        self, graph: QWidget, queue: Stoppable, appearance: Appearance, place: int = 0
    ) -> None:
        """Stack the bars of one graph one below the other, in the order of `place`."""
        super().__init__(graph)
        self.setObjectName("card")
        self._queue, self._appearance, self._share = queue, appearance, 1.0
        self._bar, self._stop = QProgressBar(textVisible=False), QPushButton(flat=True)
        self.setLayout(row(self._bar, self._stop, margin=4))
        self.setGeometry(_PROGRESS_LEFT, 8 + 40 * place, 200, 36)
        self._graph = graph
        self._stop.clicked.connect(lambda: queue.set_stopped(not queue.stopped))
        appearance.changed.connect(self._show_if_wanted)
        self.hide()

    def show_share(self, share: float) -> None:
        self._share = share
        self.move(max(min(_PROGRESS_LEFT, self._graph.width() - self.width()), 0), self.y())
        self._bar.setValue(round(100 * share))
        self._stop.setText("Continue" if self._queue.stopped else "Cancel")
        self._show_if_wanted()

    def _show_if_wanted(self) -> None:
        self.setVisible(self._share < 1 and not self._appearance.has_audience)


class SpanFields:
    """These are the fields for the two ends of a range."""

    def __init__(self, name: str, enter: Callable[[str, str], None]) -> None:
        self.fields = line_edit(f"{name}From".strip(), 5), line_edit(f"{name}To".strip(), 5)
        self._enter = enter
        for field in self.fields:
            field.editingFinished.connect(self._finish)

    def show_span(self, low: float, high: float) -> None:
        for field, value in zip(self.fields, (low, high), strict=True):
            if not (field.hasFocus() and field.isModified()):
                field.setText(f"{value:g}")
                field.setCursorPosition(0)

    def _finish(self) -> None:
        low, high = self.fields
        if low.isModified() or high.isModified():
            for field in self.fields:  # so that "90 rpm", which may not fit, gives way to "90"
                field.setModified(False)
            self._enter(low.text(), high.text())


def compact_box(name: str) -> ComboBox:
    box = ComboBox(name)
    box.setMinimumWidth(56)
    box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
    return box


def menu_button(text: str, fill: Callable[[QMenu], None]) -> QToolButton:
    """Return a button whose menu is filled afresh whenever it opens."""
    button = QToolButton()
    button.setText(text)
    menu = QMenu(button)
    attach_menu(button, menu)

    def refill() -> None:
        for submenu in menu.findChildren(QMenu):
            submenu.deleteLater()
        menu.clear()
        fill(menu)

    menu.aboutToShow.connect(refill)
    return button
