"""What the window remembers from one run to the next. Anything that is damaged is forgotten."""

import json
from collections.abc import Mapping

from PySide6.QtCore import QByteArray, QObject, QSettings

_MOST_RECENT = 8


class Settings:
    def __init__(self, store: QSettings) -> None:
        self._store = store

    @property
    def theme(self) -> str:
        return self._text("theme")

    @property
    def geometry(self) -> QByteArray:
        value = self._store.value("geometry")
        return value if isinstance(value, QByteArray) else QByteArray()

    def set_look(self, theme: str, geometry: QByteArray) -> None:
        self._store.setValue("theme", theme)
        self._store.setValue("geometry", geometry)
        self._store.sync()

    @property
    def is_welcomed(self) -> bool:
        """Return whether the hint for new users has been dismissed."""
        return self._text("welcomed") == "yes"

    def set_welcomed(self) -> None:
        self._store.setValue("welcomed", "yes")
        self._store.sync()

    def is_unfolded(self, name: str) -> bool:
        return self._text(f"unfolded/{name}") == "yes"

    def set_unfolded(self, name: str, is_unfolded: bool) -> None:
        self._store.setValue(f"unfolded/{name}", "yes" if is_unfolded else "no")
        self._store.sync()

    @property
    def recent(self) -> list[str]:
        """Return the recent files, read afresh as another running copy may have added some."""
        self._store.sync()
        return self._text("recent").splitlines()

    def add_recent(self, path: str) -> None:
        paths = list(dict.fromkeys([path, *self.recent]))[:_MOST_RECENT]
        self._store.setValue("recent", "\n".join(paths))
        self._store.sync()

    def choices(self, dialog: str) -> dict[str, str]:
        """Return what was last chosen in a dialog."""
        self._store.sync()
        try:
            pairs = json.loads(self._text(f"dialogs/{dialog}")).items()
        except (ValueError, AttributeError, RecursionError):
            return {}
        return {name: text for name, text in pairs if isinstance(text, str)}

    def set_choices(self, dialog: str, choices: Mapping[str, str]) -> None:
        self._store.setValue(f"dialogs/{dialog}", json.dumps(dict(choices)))
        self._store.sync()

    def _text(self, key: str) -> str:
        value = self._store.value(key)
        return value if isinstance(value, str) else ""


def settings_of(widget: QObject) -> Settings:
    """Return the settings of the main window to which `widget` belongs."""
    settings, parent = getattr(widget, "settings", None), widget.parent()
    if isinstance(settings, Settings):
        return settings
    assert parent is not None, "a dialog belongs to the main window"
    return settings_of(parent)
