"""Applies a theme's colours, fonts and icons to the application."""

import math
from importlib.resources import files
from pathlib import Path
from string import Template

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from tanktread.resources import read_text
from tanktread.viewmodels.scenes.common.slide_sizes import LEAST_SIZE
from tanktread.viewmodels.scenes.common.theme import THEMES, Theme, load_theme

_USUAL_TYPE = 12  # pixels; in a talk this is scaled up to the smallest size allowed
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
        """Start with the theme `name`, or with the dark one if no theme has that name."""
        super().__init__(parent)
        self.theme: Theme = load_theme(name if name in THEMES else "dark")
        self.window_theme = self.theme.name
        """This names the theme that the user chose. A slide in a talk may use another."""
        self.slide_height = 0
        """This is the slide's height in pixels during a talk, and otherwise 0."""
        self._apply()

    @property
    def weight(self) -> float:
        """Return the factor by which text and lines are enlarged for a talk, or 1."""
        return math.ceil(LEAST_SIZE * self.slide_height) / _USUAL_TYPE or 1.0

    def font(self, size: float) -> QFont:
        font, least = QApplication.font(), _USUAL_TYPE if self.slide_height else 0
        font.setPixelSize(round(max(size, least) * self.weight))
        return font

    def choose(self, name: str) -> None:
        self.window_theme = name
        self.dress(name, self.slide_height)

    def dress(self, name: str, slide_height: int) -> None:
        if (name, slide_height) != (self.theme.name, self.slide_height):
            self.theme, self.slide_height = load_theme(name), slide_height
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
        text = sheet.substitute(self.theme.colours, **images)
        if self.slide_height:
            talk = Template(read_text("themes", "talk.qss"))
            text += talk.substitute(self.theme.colours, least=round(self.weight * _USUAL_TYPE))
        application.setStyleSheet(text)


def qt_colour(theme: Theme, role: str, opacity: float = 1.0) -> QColor:
    colour = QColor(theme.code(role))
    colour.setAlphaF(opacity)
    return colour
