"""The settings of what is chosen on the page."""

from functools import partial

from PySide6.QtWidgets import QFormLayout, QWidget

from tanktread.ui.dialogs.figure.fields import Field, field_for
from tanktread.ui.widgets.labels import ShrinkingLabel
from tanktread.ui.widgets.layout import STRETCH, column
from tanktread.viewmodels.document.finishing.settings import Setting
from tanktread.viewmodels.document.finishing.values import Entry
from tanktread.viewmodels.project.figure import FigureViewModel


class Inspector(QWidget):
    def __init__(self, model: FigureViewModel) -> None:
        super().__init__()
        self._model = model
        self.fields: dict[str, Field] = {}
        """These are indexed by the names of their settings."""
        self._settings: dict[str, Setting] = {}
        self._target: object = None
        self.heading = ShrinkingLabel("title")
        self._form = QFormLayout()
        self._form.setSpacing(6)
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        layout = column(self.heading, self._form, STRETCH, spacing=10)
        layout.setContentsMargins(0, 0, 4, 0)
        self.setLayout(layout)
        model.changed.connect(self._refresh)

    @property
    def has_refusal(self) -> bool:
        """Return whether a field holds something that was refused."""
        return any(field.is_refused for field in self.fields.values())

    def stop(self) -> None:
        """Silence the fields, so that half-typed text is dropped."""
        for field in self.fields.values():
            field.blockSignals(True)

    def begin_typing(self, name: str = "") -> None:
        """Focus the field of this name, or else the first."""
        self.fields.get(name, next(iter(self.fields.values()))).begin_typing()

    def _refresh(self) -> None:
        model = self._model
        settings = {each.name: each for each in model.settings}
        if (model.target, settings) != (self._target, self._settings):
            self._rebuild(settings)
        name = dict(model.outline).get(model.target, "")
        self.heading.setText(name.partition(":")[0])
        for name, field in self.fields.items():
            field.show_entry(model.entry(settings[name]), model.automatic(settings[name]))

    def _rebuild(self, settings: dict[str, Setting]) -> None:
        """Rebuild the form, keeping the focus on a field of the same name if there is one."""
        focused = next((name for name, each in self.fields.items() if each.hasFocus()), None)
        self.stop()
        while self._form.count():  # `removeRow` would delete a field that is still signalling
            if (item := self._form.takeAt(0)) and (widget := item.widget()):
                widget.hide()
                widget.deleteLater()
        while self._form.rowCount():
            self._form.removeRow(0)
        self._target, self._settings, self.fields = self._model.target, settings, {}
        for name, setting in settings.items():
            self.fields[name] = field = field_for(setting)
            field.entered.connect(partial(self._enter, field, setting))
            if setting.kind == "switch":
                self._form.addRow(field)
            else:
                self._form.addRow(setting.label, field)
            field.show()
        if focused:
            self.fields.get(focused, self).setFocus()

    def _enter(self, field: Field, setting: Setting, entry: Entry) -> None:
        field.show_verdict(self._model.enter(setting, entry))
        self._refresh()
