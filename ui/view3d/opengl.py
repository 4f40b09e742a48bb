"""What this machine's OpenGL can do."""

import os
import sys
from functools import cache

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication, QOffscreenSurface, QOpenGLContext
from PySide6.QtWidgets import QWidget

_GL_RENDERER = 0x1F01
_IN_SOFTWARE = "llvmpipe", "softpipe", "swiftshader", "software", "basic render"
_QT_FALLBACK = "opengl32sw.dll"


def opengl_works() -> bool:
    """Return whether OpenGL is usable. Call this before importing vispy."""
    return _renderer() is not None


def samples_per_pixel() -> int:
    """Return 4, or 0 for software OpenGL, where multisampling would halve the frame rate."""
    return 0 if any(name in (_renderer() or "").lower() for name in _IN_SOFTWARE) else 4


def native_child_works() -> bool:
    """Return whether OpenGL works in a native child window. It is known to only under X11."""
    return QGuiApplication.platformName() == "xcb"


def prepare_for_3d(window: QWidget) -> None:
    """Call this before showing `window`, or Qt recreates it when the first 3D view appears.

    The new window would cover any dialog that is open. A native 3D view needs no such care.
    """
    if not native_child_works() and opengl_works():
        from PySide6.QtOpenGLWidgets import QOpenGLWidget

        QOpenGLWidget(window).hide()
        if sys.platform == "win32":
            # Menus and dialogs stay hidden behind OpenGL that fills a display, unless it has a
            # border. PySide lacks Qt's setter, and this is read only as the native window is made.
            window.setAttribute(Qt.WidgetAttribute.WA_NativeWindow)  # which makes the handle alone
            window.windowHandle().setProperty("_q_has_border_in_fullscreen", True)


def let_cover_3d(widget: QWidget) -> None:
    """Let `widget` lie over a 3D view, by making it a native window if that view is one."""
    if native_child_works():
        widget.setAttribute(Qt.WidgetAttribute.WA_DontCreateNativeAncestors)
        widget.setAttribute(Qt.WidgetAttribute.WA_NativeWindow)


def follow_ancestors(view: QWidget) -> None:
    """Move a view's native window to the view. Qt forgets to when only an ancestor has moved."""
    if (own := view.windowHandle()) and (parent := view.nativeParentWidget()):
        own.setPosition(view.mapTo(parent, QPoint()))


@cache
def _renderer() -> str | None:
    """Return the renderer's name, or None unless vispy works in a Qt context of OpenGL 2.1."""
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
