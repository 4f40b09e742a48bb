"""What the window does only on Windows or on macOS."""

import ctypes
import sys
from types import SimpleNamespace
from unittest.mock import Mock, call

import pytest

from support.driving import press, wait_for
from support.qt import without_flow
from tanktread.ui.menus import edit
from tanktread.ui.view3d.opengl import opengl_works

GWL_STYLE, WS_BORDER, WS_DLGFRAME = -16, 0x00800000, 0x00400000


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows needs the border")
def test_a_talk_has_the_border_that_lets_windows_show_menus_over_opengl(window):
    before = window.geometry()
    for _ in range(2):
        press(window, "F5")
        wait_for(window.isFullScreen)
        style = ctypes.windll.user32.GetWindowLongW(int(window.winId()), GWL_STYLE)
        assert style & (WS_BORDER | WS_DLGFRAME) == (WS_BORDER if opengl_works() else 0)
        assert window.geometry().contains(window.screen().geometry().adjusted(1, 1, -1, -1))
        press(window, "Esc")
        wait_for(lambda: window.geometry() == before)


@without_flow
def test_a_copied_figure_has_the_types_that_macos_knows(window, lab, monkeypatch):
    appkit = Mock()
    monkeypatch.setitem(sys.modules, "AppKit", appkit)
    monkeypatch.setattr(edit, "sys", SimpleNamespace(platform="darwin"))
    lab.exports.copied.emit({"image/png": b"PNG", "application/pdf": b"%PDF"})
    assert appkit.NSPasteboard.generalPasteboard().mock_calls == [
        call.clearContents(),
        call.setData_forType_(b"%PDF", "com.adobe.pdf"),
        call.setData_forType_(b"PNG", "public.png"),
    ]
