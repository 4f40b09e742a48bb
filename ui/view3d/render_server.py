"""The process that renders 3D for files. Requests come on standard input, and pixels go out."""

import os
import pickle
import sys
from contextlib import suppress
from typing import Any

from tanktread.ui.export.rendering import RenderRequest


def serve(backend: str) -> int:
    """Answer requests until input ends. `backend` is "egl", which needs no display, or "qt"."""
    with os.fdopen(0, "rb") as requests, os.fdopen(os.dup(1), "wb") as replies, suppress(EOFError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # a driver may print
        canvas = _egl_canvas() if backend == "egl" else _qt_canvas()
        if canvas is None:
            return 1
        from tanktread.ui.view3d.offscreen import Offscreen  # vispy loads OpenGL as it is imported

        offscreen = Offscreen()
        pickle.dump(True, replies)
        while True:
            replies.flush()
            request: RenderRequest = pickle.load(requests)
            canvas.set_current()
            reply: object
            try:
                reply = offscreen.render(request)
            except Exception as error:  # a driver's complaint is for the user to see
                reply = f"{type(error).__name__}: {error}"
            pickle.dump(reply, replies, protocol=5)
    return 0


def _egl_canvas() -> Any:
    os.environ["EGL_PLATFORM"] = "surfaceless"
    from vispy import app

    return app.Canvas(app="egl", size=(16, 16))


def _qt_canvas() -> Any:
    os.environ["QT_MAC_DISABLE_FOREGROUND_APPLICATION_TRANSFORM"] = "1"  # no icon in the Dock
    from PySide6.QtCore import Qt
    from PySide6.QtWidgets import QApplication

    from tanktread.ui.view3d.opengl import opengl_works

    application = QApplication(sys.argv[:1])
    if not opengl_works():
        return None
    from vispy import app

    canvas = app.Canvas(app="pyside6", size=(64, 64))
    canvas.native.application = application  # which must outlive it
    canvas.native.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    canvas.native.show()
    canvas.native.grabFramebuffer()  # which makes the context
    return canvas
