"""Questions that do not block: each calls back when it is answered."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

from tanktread.ui.settings import settings_of

_ANY_FILE = "Files"
_Role = QMessageBox.ButtonRole


def ask(
    parent: QWidget, question: str, answers: Mapping[str, Callable[[], object]], default: str = ""
) -> None:
    """Ask a question, and call the function of the answer that is chosen.

    Enter chooses `default`, or else the first answer, which must lose no work. Escape chooses the
    last.
    """
    box = QMessageBox(QMessageBox.Icon.Question, "Tanktread", question, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    roles = [_Role.AcceptRole, *[_Role.DestructiveRole] * (len(answers) - 2), _Role.RejectRole]
    buttons = [box.addButton(text, role) for text, role in zip(answers, roles, strict=True)]
    box.setDefaultButton(buttons[list(answers).index(default) if default else 0])
    box.setEscapeButton(buttons[-1])
    box.finished.connect(lambda: answers[(box.clickedButton() or buttons[-1]).text()]())
    box.open()


def ask_for_text(parent: QWidget, name: str, text: str, then: Callable[[str], object]) -> None:
    dialog = QInputDialog(parent)
    dialog.setWindowTitle("Tanktread")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setLabelText(name)
    dialog.setTextValue(text)
    dialog.textValueSelected.connect(then)
    dialog.open()


def file_filter(name: str, endings: Iterable[str]) -> str:
    return f"{name} ({' '.join(f'*{ending}' for ending in endings)})"


def ask_to_open(parent: QWidget, title: str, filters: str, then: Callable[[str], object]) -> None:
    dialog = _file_dialog(parent, title, [filters, "All files (*)"], then)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.open()


def ask_to_save(
    parent: QWidget, title: str, stem: str, kinds: tuple[str, ...], then: Callable[[str], object]
) -> None:
    """Ask for a file name that ends in one of `kinds`, of which the first is suggested."""
    filters = {
        f"{kind.upper() if len(kind) < 5 else 'Tanktread'} (*.{kind})": kind for kind in kinds
    }

    def complete(name: str) -> None:
        """Add a missing ending, which Qt fails to do for a name such as "fig_5.2"."""
        full = f"{name}.{dialog.defaultSuffix()}"
        if Path(name).suffix.lower().removeprefix(".").replace("tiff", "tif") in kinds:
            then(name)
        elif Path(full).exists():
            ask(
                parent,
                f"Replace {Path(full).name}?",
                {"Replace": lambda: then(full), "Cancel": lambda: None},
                "Cancel",
            )
        else:
            then(full)

    dialog = _file_dialog(parent, title, list(filters), complete)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(kinds[0])
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    dialog.selectFile(stem)
    dialog.open()


def _file_dialog(
    parent: QWidget, title: str, filters: list[str], then: Callable[[str], object]
) -> QFileDialog:
    """Create a file dialog in its last folder, or else the last folder of any."""
    settings, name = settings_of(parent), f"{_ANY_FILE}: {title}"

    def remember(path: str) -> None:
        folder = {"folder": str(Path(path).absolute().parent)}
        settings.set_choices(name, folder)
        settings.set_choices(_ANY_FILE, folder)

    folders = (settings.choices(each).get("folder", "") for each in (name, _ANY_FILE))
    dialog = QFileDialog(parent, title, next(filter(os.path.isdir, folders), ""))
    dialog.setNameFilters(filters)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.fileSelected.connect(remember)
    dialog.fileSelected.connect(then)
    return dialog
