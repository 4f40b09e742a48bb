"""What this machine's OpenGL can do."""

from functools import cache

from PySide6.QtGui import QOffscreenSurface, QOpenGLContext

_GL_RENDERER = 0x1F01
_IN_SOFTWARE = "llvmpipe", "softpipe", "swiftshader", "software", "basic render"


def opengl_works() -> bool:
    return _renderer() is not None


def samples_per_pixel() -> int:
    """In software, multisampling halves the frame rate. The shaders smooth most edges anyway."""
    return 0 if any(name in (_renderer() or "").lower() for name in _IN_SOFTWARE) else 4


@cache
def _renderer() -> str | None:
    context, surface = QOpenGLContext(), QOffscreenSurface()
    if not context.create() or context.isOpenGLES():
        return None
    if (context.format().majorVersion(), context.format().minorVersion()) < (2, 1):
        return None
    surface.create()
    if not context.makeCurrent(surface):
        return ""
    name = str(context.functions().glGetString(_GL_RENDERER))
    context.doneCurrent()
    return name
