"""What this machine's OpenGL can do."""

import os
import sys
from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QOffscreenSurface, QOpenGLContext
from PySide6.QtWidgets import QWidget

_GL_RENDERER = 0x1F01
_IN_SOFTWARE = "llvmpipe", "softpipe", "swiftshader", "software", "basic render"
_QT_FALLBACK = "opengl32sw.dll"


def opengl_works() -> bool:
    """Ask this before vispy is imported."""
    return _renderer() is not None


def samples_per_pixel() -> int:
    """In software, multisampling halves the frame rate. The shaders smooth the edges anyway."""
    return 0 if any(name in (_renderer() or "").lower() for name in _IN_SOFTWARE) else 4


def native_child_works() -> bool:
    """It has been seen to under X11. Under Wine, OpenGL in a native child window stays blank."""
    return QGuiApplication.platformName() == "xcb"


def prepare_for_3d(window: QWidget) -> None:
    """Call it before `window` is shown, or Qt remakes the window when its first 3D view arrives.

    The new window would cover any dialog that is open. A native 3D view needs no such care.
    """
    if not native_child_works() and opengl_works():
        from PySide6.QtOpenGLWidgets import QOpenGLWidget

        QOpenGLWidget(window).hide()


def let_cover_3d(widget: QWidget) -> None:
    """Where the 3D view has a native window, only another one can lie over it."""
    if native_child_works():
        widget.setAttribute(Qt.WidgetAttribute.WA_NativeWindow)


@cache
def _renderer() -> str | None:
    """The name that vispy is given in a context of Qt's, which shows that both call one library."""
    context, surface = QOpenGLContext(), QOffscreenSurface()
    if not context.create() or context.isOpenGLES():
        return None
    if (context.format().majorVersion(), context.format().minorVersion()) < (2, 1):
        return None
    surface.create()
    if not context.makeCurrent(surface):
        return None
    if sys.platform == "win32":
        import ctypes

        # With no driver, Qt loads its own software renderer, and vispy must be sent to that.
        if ctypes.windll.kernel32.GetModuleHandleW(_QT_FALLBACK):
            os.environ["VISPY_GL_LIB"] = _QT_FALLBACK
    try:
        from vispy.gloo import gl

        return str(gl.glGetParameter(_GL_RENDERER)) or None
    except (OSError, RuntimeError):
        return None
    finally:
        context.doneCurrent()
