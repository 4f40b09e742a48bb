"""The pictured layouts from which a new slide starts."""

from string import Template

from PySide6.QtCore import QPoint, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QDialog, QListWidgetItem, QWidget

from tanktread.resources import read_text
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.cards import CardList
from tanktread.ui.widgets.layout import column, framed
from tanktread.viewmodels.document.examples.slide_layouts import LAYOUTS
from tanktread.viewmodels.document.model import views
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.project.slides import SlidesViewModel

SAME_VIEWS = "The Same Views"
_PICTURE, _COLUMNS = QSize(144, 81), 4
_SHARPNESS = 3
_SKETCHES: dict[type[views.ViewOptions], str] = {
    views.MeridianOptions: "meridian",
    views.SpaceOptions: "space",
    views.TextOptions: "text",
    views.PictureOptions: "picture",
}


class NewSlidePopup(QDialog):
    added = Signal()

    def __init__(self, parent: QWidget, slides: SlidesViewModel, appearance: Appearance) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._window, self._slides = parent, slides
        self.list = CardList("Layout of the new slide", _PICTURE, lines=1)
        offered = {SAME_VIEWS: slides.current} if slides.current.panels else {}
        offered |= {name: make(Subject()) for name, make in LAYOUTS.items()}
        for name, slide in offered.items():
            self.list.add(_sketch(slide, appearance), name)
        gap, rows = 2 * self.list.spacing(), -(-len(offered) // _COLUMNS)
        width, height = (self.list.card_size + QSize(gap, gap)).toTuple()
        self.list.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setFixedSize(_COLUMNS * width + 3 * gap, rows * height + 2 * gap)
        self.setLayout(column(framed(column(self.list, margin=5), "popup")))
        self.setStyleSheet("#popup { border: 1px solid palette(placeholder-text); }")
        self.list.setCurrentRow(0)
        self.list.itemClicked.connect(self._add)
        self.list.itemActivated.connect(self._add)

    def pop_up(self, button: QWidget | None) -> None:
        """Open under or over `button`, or else in the middle of the window."""
        self.adjustSize()
        window, box = self._window, self.rect()
        room = window.geometry().intersected(window.screen().availableGeometry())
        box.moveCenter(room.center())
        if button:
            top = button.mapToGlobal(QPoint())
            box.moveTopLeft(top + QPoint(0, button.height()))
            if box.bottom() > room.bottom():
                box.moveBottom(top.y() - 1)
            box.moveRight(min(box.right(), room.right()))
        self.move(box.topLeft())
        self.show()
        self.list.setFocus()

    def _add(self, item: QListWidgetItem) -> None:
        if self.isVisible():  # one click may both click and activate
            name = item.text()
            self.accept()
            if name == SAME_VIEWS:
                self._slides.add()
            else:
                self._slides.add_laid_out(name)
            self.added.emit()


def _sketch(slide: Slide, appearance: Appearance) -> QPixmap:
    """Draw a slide as a bar for its title and a symbol for each panel."""
    picture = QPixmap(_PICTURE * _SHARPNESS)
    picture.fill(appearance.colour("canvas"))
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(_SHARPNESS, _SHARPNESS)
        if not slide.panels:
            _draw(painter, "title", QRectF(20, 15, 104, 51), appearance)
            return picture
        for panel, cell in zip(slide.panels, slide.grid.cells, strict=True):
            left, top, right, bottom = slide.grid.area(cell)
            box = QRectF(6 + 132 * left, 6 + 69 * top, 132 * (right - left), 69 * (bottom - top))
            name = _SKETCHES.get(type(panel.view), "plot")
            if isinstance(panel.view, views.TextOptions) and panel.view.markdown.startswith("# "):
                name = "title"
            _draw(painter, name, box.adjusted(3, 3, -3, -3), appearance)
    return picture


def _draw(painter: QPainter, name: str, box: QRectF, appearance: Appearance) -> None:
    source = Template(read_text("icons", f"layout-{name}.svg")).substitute(appearance.theme.colours)
    renderer = QSvgRenderer(source.encode())
    renderer.setAspectRatioMode(Qt.AspectRatioMode.KeepAspectRatio)
    renderer.render(painter, box)
