"""Works the figure's editor as a user does."""

from support.driving import open_dialog, settle, type_into
from tanktread.ui.dialogs.figure.dialog import FigureDialog


def opened(window):
    """Leaving it also closes the Export dialog, from which it is reached."""
    options = window.menus.file.exports.open("Figure").kind
    options.edit()
    dialog = open_dialog(window, FigureDialog)
    dialog.rejected.connect(options.window().reject)
    dialog.activateWindow()
    settle(window.laboratory)
    return dialog


def choose(editor, panel_number, part=""):
    """In the list: a panel, or the first of its parts whose name begins so."""
    item = editor.outline.topLevelItem(panel_number)
    parts = (item.child(index) for index in range(item.childCount()))
    editor.outline.setCurrentItem(
        next(p for p in parts if p.text(0).startswith(part)) if part else item
    )


def enter(editor, name, text, line=0):
    type_into(editor.inspector.fields[name].lines[line], text)


def pick(editor, name, key):
    box = editor.inspector.fields[name].box
    box.setCurrentIndex(box.findData(key))
    box.activated.emit(box.currentIndex())
