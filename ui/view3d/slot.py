"""The place of a 3D view, which holds a notice instead where OpenGL does not work."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QWidget

from tanktread.ui.theme import Appearance
from tanktread.ui.view3d.opengl import opengl_works
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import column
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.panels.navigation import NavigationViewModel
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.panels.space import SpaceViewModel
from tanktread.viewmodels.playback.steering import SteeringViewModel
from tanktread.viewmodels.solving.flow import FlowViewModel

NOTICE = (
    "The 3D view needs OpenGL 2.1, which is not available here. Everything else works.\n\n"
    "Try updating the graphics driver, or running on the machine itself and not over a remote "
    "desktop. On Linux, install Mesa (libgl1-mesa-dri) and set LIBGL_ALWAYS_SOFTWARE=1."
)
_DELAY_MS = 15


class SpaceSlot(QWidget):
    """Holds a 3D view, which is made just after the first picture as OpenGL starts slowly."""

    filled = Signal()

    def __init__(
        self,
        model: PanelViewModel,
        flow: FlowViewModel,
        navigation: NavigationViewModel,
        steering: SteeringViewModel,
        space: SpaceViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__()
        self.setAccessibleName("3D view")
        self.view: QWidget | None = None
        self._flow, self._for_the_view = flow, (model, navigation, steering, space, appearance)
        self._soon = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._soon.timeout.connect(self._fill)
        if flow.pictures:
            self._soon.start()
        else:
            flow.changed.connect(self._soon.start, Qt.ConnectionType.SingleShotConnection)

    def preload(self, panel: Panel, scenes: Mapping[str, object]) -> None:
        """Start OpenGL and compile the shaders that a panel will need."""
        self._fill()
        if opengl_works():
            from tanktread.ui.view3d.space import SpaceView

            assert isinstance(self.view, SpaceView)
            self.view.preload(panel, scenes)

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        # With an OpenGL child, Qt no longer restores the parts that a menu or a dialog uncovers.
        if event.type() == QEvent.Type.Expose:
            self.window().update()
        return False

    def _fill(self) -> None:
        if self.view:
            return
        if opengl_works():
            from tanktread.ui.view3d.space import SpaceView  # vispy loads OpenGL as it is imported

            self.view = SpaceView(*self._for_the_view, self)
            self.window().winId()  # which makes the handle, if the window was never shown
            self.window().windowHandle().installEventFilter(self)
        else:
            self._flow.do_without_space()
            self.view = notice = label(NOTICE, "muted", wrap=True)
            notice.setAlignment(Qt.AlignmentFlag.AlignCenter)
            notice.setMargin(30)
        self.setLayout(column(self.view))
        self.view.show()
        self.filled.emit()
