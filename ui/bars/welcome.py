"""One line for a new user, with the tour and three things to try."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QToolButton

from tanktread.ui.settings import Settings
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, row
from tanktread.viewmodels.document.examples.space import FIRST_TRIES
from tanktread.viewmodels.project.paper import PaperViewModel


class Welcome(QFrame):
    def __init__(self, paper: PaperViewModel, settings: Settings, tour: QAction) -> None:
        super().__init__()
        self.setObjectName("welcome")
        self._settings = settings
        tries = []
        for text, example in FIRST_TRIES.items():
            tries.append(button := QToolButton())
            button.setObjectName("link")
            button.setText(text)
            button.clicked.connect(partial(paper.show, example))
        start = push_button("Take the Two-Minute Tour", tour.trigger, default=True)
        start.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        dismiss = QToolButton()
        dismiss.setText("Hide This")
        dismiss.setToolTip("For good. The tour stays in the Help menu, and these in the gallery.")
        dismiss.clicked.connect(self._dismiss)
        self.setLayout(
            row(label("New here?"), start, label("or try", "muted"), *tries, STRETCH, dismiss)
        )

    def set_wanted(self, wanted: bool) -> None:
        set_shown(self, wanted and not self._settings.is_welcomed)

    def _dismiss(self) -> None:
        self._settings.set_welcomed()
        set_shown(self, False)
