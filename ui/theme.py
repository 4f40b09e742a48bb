"""The colours, fonts and icons of the window, and those of the slide in it."""

import math
from importlib.resources import files
from pathlib import Path
from string import Template

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from tanktread.resources import read_text
from tanktread.viewmodels.document.model.talk import TalkTheme
from tanktread.viewmodels.scenes.common.slide_sizes import LEAST_SIZE
from tanktread.viewmodels.scenes.common.theme import THEMES, Theme, load_theme

_USUAL_TYPE = 12  # pixels; on a slide this is scaled up to the smallest size allowed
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
        self.slide_height = 0
        """This is the height in pixels of the slide that is dressed, or 0 if it is no slide."""
        self.has_audience = False

    @property
    def weight(self) -> float:
        """Return the factor by which text and lines are enlarged on a slide, or 1."""
        return math.ceil(LEAST_SIZE * self.slide_height) / _USUAL_TYPE or 1.0

    def font(self, size: float) -> QFont:
        font, least = QApplication.font(), _USUAL_TYPE if self.slide_height else 0
        font.setPixelSize(round(max(size, least) * self.weight))
        return font

    def choose(self, name: str) -> None:
        if name != self.theme.name:
            self.theme = load_theme(name)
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

    def style_application(self) -> None:
        """Apply the theme. Widgets are built faster before this, as each new parent restyles."""
        application = _application()
        palette = QPalette(self.colour("control"), self.colour("window"))
        for name, roles in _PALETTE.items():
            for role in roles:
                palette.setColor(role, self.colour(name))
        for role in _PALETTE["text"]:
            palette.setColor(QPalette.ColorGroup.Disabled, role, self.colour("muted", 0.6))
        application.setPalette(palette)
        icons = Path(str(files("tanktread.resources") / "icons")).as_posix()
        images = {"chevron": f"{icons}/chevron.svg", "tick": f"{icons}/tick-{self.theme.name}.svg"}
        sheet = Template(read_text("themes", "widgets.qss"))
        application.setStyleSheet(sheet.substitute(self.theme.colours, **images))


class SlideAppearance(Appearance):
    """What panes paint with. It is that of the `window`, until they are shown as a slide."""

    def __init__(self, window: Appearance) -> None:
        super().__init__(window.theme.name, window)
        self.window = window
        self._dressed_in: object = None

    def dress(self, theme: TalkTheme, slide_height: int, *, has_audience: bool) -> None:
        name = self.window.theme.name if theme == "window" else theme
        wanted = name, self.window.theme.name, slide_height, has_audience
        if wanted != self._dressed_in:
            self._dressed_in, self.theme = wanted, load_theme(name)
            self.slide_height, self.has_audience = slide_height, has_audience
            self.changed.emit()

    def icon(self, name: str) -> QIcon:
        """Colour icons for the window, to which the tools of a panel belong."""
        return self.window.icon(name)

    @property
    def style_sheet(self) -> str:
        if not self.slide_height:
            return ""
        tools = {f"window_{name}": code for name, code in self.window.theme.colours.items()}
        return Template(read_text("themes", "slide.qss")).substitute(
            self.theme.colours | tools,
            least=self.font(_USUAL_TYPE).pixelSize(),
            hovered="transparent" if self.has_audience else self.theme.colours["border"],
        )


def choose_base_style() -> None:
    """Choose the application's style and font, once. Call this before making any widget."""
    if not _application().styleSheet():
        QApplication.setStyle("Fusion")
        font = QApplication.font()
        font.setPixelSize(13)
        QApplication.setFont(font)


def _application() -> QApplication:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    return application


def qt_colour(theme: Theme, role: str, opacity: float = 1.0) -> QColor:
    colour = QColor(theme.code(role))
    colour.setAlphaF(opacity)
    return colour
