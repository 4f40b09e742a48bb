"""Dresses the application in a theme."""

from importlib.resources import files
from pathlib import Path
from string import Template

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from tanktread.resources import read_text
from tanktread.viewmodels.scenes.theme import THEMES, Theme, load_theme

_Role = QPalette.ColorRole
_PALETTE = {
    "window": (_Role.Window, _Role.AlternateBase),
    "panel": (_Role.Base, _Role.ToolTipBase),
    "control": (_Role.Button,),
    "text": (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText),
    "muted": (_Role.PlaceholderText,),
    "accent": (_Role.Highlight, _Role.Link),
    "on_accent": (_Role.HighlightedText,),
}


class Appearance(QObject):
    changed = Signal()

    def __init__(self, name: str, parent: QObject | None = None) -> None:
        """`name` comes from the settings, and may be anything."""
        super().__init__(parent)
        self.theme: Theme = load_theme(name if name in THEMES else "dark")
        self.weight = 1.0
        """How much larger than usual type and lines are, as for an audience."""
        self._apply()

    def set_weight(self, weight: float) -> None:
        self.weight = weight
        self._apply()
        self.changed.emit()

    def font(self, size: float) -> QFont:
        font = QApplication.font()
        font.setPixelSize(round(size * self.weight))
        return font

    def choose(self, name: str) -> None:
        if name != self.theme.name:
            self.theme = load_theme(name)
            self._apply()
            self.changed.emit()

    def colour(self, role: str, opacity: float = 1.0) -> QColor:
        return qt_colour(self.theme, role, opacity)

    def icon(self, name: str) -> QIcon:
        source = read_text("icons", f"{name}.svg").replace(
            "currentColor", self.theme.colours["text"]
        )
        renderer, icon = QSvgRenderer(source.encode()), QIcon()
        for size in (18, 36, 64):
            pixmap = QPixmap(size, size)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                renderer.render(painter)
            icon.addPixmap(pixmap)
        return icon

    def _apply(self) -> None:
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        palette = QPalette(self.colour("control"), self.colour("window"))
        for name, roles in _PALETTE.items():
            for role in roles:
                palette.setColor(role, self.colour(name))
        for role in _PALETTE["text"]:
            palette.setColor(QPalette.ColorGroup.Disabled, role, self.colour("muted", 0.6))
        if not application.styleSheet():
            application.setStyle("Fusion")
            font = application.font()
            font.setPixelSize(13)
            application.setFont(font)
        application.setPalette(palette)
        icons = Path(str(files("tanktread.resources") / "icons")).as_posix()
        images = {"chevron": f"{icons}/chevron.svg", "tick": f"{icons}/tick-{self.theme.name}.svg"}
        sheet = Template(read_text("themes", "widgets.qss"))
        sizes = {f"size{size}": f"{round(size * self.weight)}px" for size in (12, 14, 16, 19, 34)}
        application.setStyleSheet(sheet.substitute(self.theme.colours, **images, **sizes))


def qt_colour(theme: Theme, role: str, opacity: float = 1.0) -> QColor:
    colour = QColor(theme.colours[role])
    colour.setAlphaF(opacity)
    return colour
