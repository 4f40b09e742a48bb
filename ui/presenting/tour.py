"""The bar that leads a new user through the tour."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame

from tanktread.ui.presenting.presenter import Presenter
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, row
from tanktread.viewmodels.project.tour import TourViewModel


class TourBar(QFrame):
    """Its buttons never take the focus, so that the keys of a talk go on working."""

    finished = Signal()

    def __init__(self, tour: TourViewModel, presenter: Presenter) -> None:
        super().__init__()
        self.setObjectName("tour")
        self._tour, self._presenter = tour, presenter
        self.step = label(role="name")
        self.back = push_button("Back", lambda: tour.turn(-1))
        self.next = push_button("Next", self._go_on, default=True)
        leave = push_button("Leave the Tour", presenter.stop)
        for button in (leave, self.back, self.next):
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.setMinimumWidth(130)
        self.setLayout(row(leave, STRETCH, self.step, self.back, self.next, spacing=10, margin=8))
        self.hide()
        tour.changed.connect(self._refresh)

    def start(self) -> None:
        self._presenter.start_for_the_user(self._tour.taken())

    def _go_on(self) -> None:
        if self._tour.is_at_the_end:
            slide_to_play_with = self._tour.slide_to_play_with
            self._presenter.stop()
            self._tour.play_with(slide_to_play_with)
            self.finished.emit()
        else:
            self._tour.turn(1)

    def _refresh(self) -> None:
        self.setVisible(self._tour.is_running)
        self.step.setText(self._tour.progress)
        self.back.setEnabled(not self._tour.is_at_the_start)
        self.next.setText("Now Play With It" if self._tour.is_at_the_end else "Next")
