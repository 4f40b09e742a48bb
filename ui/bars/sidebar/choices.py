"""A row for a choice of the subject that holds in all its views, such as its frame."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from tanktread.ui.widgets.controls import ComboBox
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.viewmodels.document.model.choices import Choice
from tanktread.viewmodels.panels.display import DisplayViewModel

_BOX_WIDTH = 164


class ChoiceRow(QWidget):
    """A name and a list of options, over what the chosen one means."""

    def __init__(self, display: DisplayViewModel, choice: Choice, parent: QWidget) -> None:
        super().__init__(parent)
        self._display, self._choice = display, choice
        self.options, self.meaning = ComboBox(choice.label), label(role="muted", wrap=True)
        self.options.setFixedWidth(_BOX_WIDTH)
        for index, option in enumerate(choice.options):
            self.options.addItem(option.label)
            self.options.setItemData(index, option.help, Qt.ItemDataRole.ToolTipRole)
        self.options.activated.connect(lambda index: display.pick(choice, choice.options[index]))
        named = row(label(choice.label), STRETCH, self.options)
        self.setLayout(column(named, self.meaning, spacing=3))
        display.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.setVisible(self._display.applies(self._choice))
        for index, option in enumerate(self._choice.options):
            if self._display.is_on(self._choice, option.value):
                self.options.setCurrentIndex(index)
                self.meaning.setText(option.help)
