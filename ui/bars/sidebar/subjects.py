"""Says which swimmer the sidebar edits, once a slide has several."""

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QToolButton, QWidget

from tanktread.ui.widgets.controls import segments
from tanktread.ui.widgets.focus import commit_typing
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import row
from tanktread.viewmodels.document.model.subject import LETTERS
from tanktread.viewmodels.panels.panels import PanelsViewModel


class SubjectChooser(QWidget):
    def __init__(self, model: PanelsViewModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model
        self._actions = {letter: QAction(letter, self, checkable=True) for letter in LETTERS}
        for letter, action in self._actions.items():
            action.setToolTip(f"Edit swimmer {letter}  (F6 goes to the next panel)")
            action.triggered.connect(partial(self._choose, letter))
        strip = segments(self._actions.values())
        self._buttons = dict(zip(LETTERS, strip.findChildren(QToolButton), strict=True))
        layout = row(label("EDITING", "heading"), strip, spacing=10)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        model.changed.connect(self._refresh)
        self._refresh()

    def _choose(self, letter: str, _checked: bool = False) -> None:
        commit_typing()
        self._model.choose_subject(letter)
        self._refresh()

    def _refresh(self) -> None:
        letters = self._model.slide.letters
        for letter, action in self._actions.items():
            action.setChecked(letter == self._model.letter)
            self._buttons[letter].setVisible(letter in letters)
        self.setVisible(len(letters) > 1)
