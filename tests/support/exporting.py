"""Works the Export dialog as a user does."""

from PySide6.QtTest import QTest

from support.driving import LEFT, choose_file, open_dialog, settle, wait_for
from tanktread.ui.dialogs.exporting.dialog import ExportDialog


def exporting(window, kind, ending=""):
    """Opens the dialog at a kind such as "Movie", and returns that kind's options."""
    options = window.menus.file.exports.open(kind).kind
    if ending:
        options.set_ending(ending)
        options.refresh()
    return options


def previewed(window):
    dialog = open_dialog(window, ExportDialog)
    wait_for(lambda: not dialog.stale.isActive())
    settle(window.laboratory)
    return dialog


def export_to(window, path):
    """Does not wait for the preview, which would only take time from the test."""
    dialog = open_dialog(window, ExportDialog)
    dialog.stale.stop()
    QTest.mouseClick(dialog.go, LEFT)
    choose_file(window, path)
