"""A short illustrated guide, the shortcuts, and how to cite the program and the paper."""

import tomllib
from collections.abc import Iterator
from importlib.resources import files

from PySide6.QtCore import Qt
from PySide6.QtGui import QActionGroup, QFontDatabase, QGuiApplication, QKeySequence
from PySide6.QtWidgets import (
    QDialog,
    QListWidget,
    QMainWindow,
    QMenu,
    QPlainTextEdit,
    QStackedWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from tanktread.resources import read_text
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, column, framed, resize_within_screen, row
from tanktread.ui.widgets.picture import FittedPicture, decoded

SHORTCUTS, CITING = "Shortcuts", "How to cite"


class HelpDialog(QDialog):
    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Tanktread Help")
        resize_within_screen(self, 1010, 600)
        guide = tomllib.loads(read_text("guide", "guide.toml"))
        pages = {page["title"]: _guide(name, page["text"]) for name, page in guide.items()}
        self.shortcuts = _shortcuts(window)
        pages |= {SHORTCUTS: self.shortcuts, CITING: _citing()}
        self._titles = list(pages)
        self._contents, stack = QListWidget(), QStackedWidget()
        self._contents.setAccessibleName("Contents")
        self._contents.setFixedWidth(170)
        self._contents.setSpacing(3)
        self._contents.addItems(self._titles)
        for page in pages.values():
            stack.addWidget(page)
        self._contents.currentRowChanged.connect(stack.setCurrentIndex)
        close = row(STRETCH, push_button("Close", self.reject, default=True))
        self.setLayout(column(row(self._contents, stack, spacing=14), close, margin=12))

    def turn_to(self, title: str | None) -> None:
        """Show the page of this title, or with None the first."""
        self._contents.setCurrentRow(self._titles.index(title) if title else 0)


def _guide(name: str, text: str) -> QWidget:
    picture = FittedPicture()
    picture.show_pixmap(
        decoded((files("tanktread.resources") / "guide" / f"{name}.jpg").read_bytes())
    )
    layout = column(picture, label(text, wrap=True), spacing=12)
    layout.setStretch(0, 1)
    return framed(layout)


def _shortcuts(window: QMainWindow) -> QTreeWidget:
    """List the shortcuts from the menus themselves, so that the list cannot go out of date."""
    tree = QTreeWidget(columnCount=2)
    tree.setRootIsDecorated(False)
    tree.setAccessibleName(SHORTCUTS)
    tree.setHeaderLabels(["Command", "Keys"])
    tree.setColumnWidth(0, 420)
    for command, keys in _commands(window.menuBar()):
        QTreeWidgetItem(tree, [command, keys])
    return tree


def _commands(menu: QWidget, place: str = "") -> Iterator[tuple[str, str]]:
    """Yield the menu path and the keys of each command that has a shortcut.

    An action whose text changes, such as Undo, keeps a fixed name in its `data`.
    """
    submenus = {submenu.menuAction(): submenu for submenu in menu.findChildren(QMenu)}
    groups = menu.findChildren(QActionGroup, options=Qt.FindChildOption.FindDirectChildrenOnly)
    without_items = [action for group in groups for action in group.actions()]
    for action in dict.fromkeys([*menu.actions(), *without_items]):
        name = place + (action.data() or action.text().replace("&", "").rstrip("…"))
        if action in submenus:
            yield from _commands(submenus[action], f"{name} ▸ ")
        elif keys := action.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
            yield name, keys


def _citing() -> QWidget:
    entries = read_text("guide", "citations.bib")
    advice = label(
        "Cite Tanktread for your numbers and figures, and the paper for the swimmers. Please give "
        "both, because Tanktread corrects a few of the preprint's results "
        "(see Help ▸ Check the Paper).",
        wrap=True,
    )
    text = QPlainTextEdit(entries, readOnly=True)
    text.setAccessibleName("BibTeX entries")
    text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
    text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    copy = push_button("Copy BibTeX", lambda: QGuiApplication.clipboard().setText(entries))
    return framed(column(advice, text, row(copy, STRETCH), spacing=12))
