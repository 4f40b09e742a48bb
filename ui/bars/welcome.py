"""One line for a new user, which offers the tour."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QToolButton

from tanktread.ui.settings import Settings
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import ShrinkingLabel, label
from tanktread.ui.widgets.layout import row


class Welcome(QFrame):
    def __init__(self, settings: Settings, tour: QAction) -> None:
        super().__init__()
        self.setObjectName("welcome")
        self._settings = settings
        start = push_button("Take the Two-Minute Tour", tour.trigger, default=True)
        start.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        promise = ShrinkingLabel("muted")
        promise.setText("It shows how a ring can swim without ever changing its shape.")
        dismiss = QToolButton()
        dismiss.setText("Hide This")
        dismiss.setToolTip("For good. The tour stays in the Help menu.")
        dismiss.clicked.connect(self.dismiss)
        layout = row(label("New here?"), start, promise, dismiss, spacing=10)
        layout.setStretchFactor(promise, 1)
        self.setLayout(layout)

    def set_wanted(self, wanted: bool) -> None:
        set_shown(self, wanted and not self._settings.is_welcomed)

    def dismiss(self) -> None:
        self._settings.set_welcomed()
        set_shown(self, False)
