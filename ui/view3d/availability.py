"""Makes the 3D view, or a notice in its place where OpenGL does not work."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QOpenGLContext
from PySide6.QtWidgets import QWidget

from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.basic import label
from tanktread.viewmodels.laboratory import Laboratory

NOTICE = (
    "The 3D view needs OpenGL 2.1, which is not available here. Everything else works.\n\n"
    "Try updating the graphics driver, or running on the machine itself and not over a remote "
    "desktop. On Linux, install Mesa (libgl1-mesa-dri) and set LIBGL_ALWAYS_SOFTWARE=1."
)


def opengl_works() -> bool:
    context = QOpenGLContext()
    if not context.create():
        return False
    version = context.format().majorVersion(), context.format().minorVersion()
    return version >= (2, 1) and not context.isOpenGLES()


def make_space_view(laboratory: Laboratory, appearance: Appearance) -> QWidget:
    if opengl_works():
        from tanktread.ui.view3d.space import SpaceView  # vispy loads OpenGL as it is imported

        return SpaceView(laboratory, appearance)
    laboratory.flow.do_without_space()
    notice = label(NOTICE, "muted", wrap=True)
    notice.setAlignment(Qt.AlignmentFlag.AlignCenter)
    notice.setMargin(30)
    return notice
