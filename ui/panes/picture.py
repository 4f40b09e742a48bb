"""A picture panel."""

from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from tanktread.ui.dialogs.asking import ask_for_text
from tanktread.ui.dialogs.pictures import choose_picture
from tanktread.ui.menus.menu import add_switch
from tanktread.ui.panes.pane import Pane
from tanktread.ui.panes.plot_controls import menu_button
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import say
from tanktread.viewmodels.document.model.views import PictureOptions
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.panels.text_and_images import TextAndImagesViewModel


class _PictureView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Picture")
        self._options, self._whole, self._scaled = PictureOptions(), QPixmap(), QPixmap()

    def show_options(self, options: PictureOptions) -> None:
        if options.picture != self._options.picture:
            self._whole = QPixmap()
            if options.picture:
                self._whole.loadFromData(options.picture.content)
        self.setAccessibleDescription(options.description)
        self._options, self._scaled = options, QPixmap()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._whole.isNull():
            return
        modes, ratio = Qt.AspectRatioMode, self.devicePixelRatioF()
        mode = modes.KeepAspectRatioByExpanding if self._options.fills else modes.KeepAspectRatio
        wanted: QSize = self._whole.size().scaled(self.size() * ratio, mode)
        if self._scaled.size() != wanted:
            smooth = Qt.TransformationMode.SmoothTransformation
            self._scaled = self._whole.scaled(wanted, modes.IgnoreAspectRatio, smooth)
            self._scaled.setDevicePixelRatio(ratio)
        place = QRectF(0, 0, wanted.width() / ratio, wanted.height() / ratio)
        place.moveCenter(QRectF(self.rect()).center())
        with QPainter(self) as painter:
            painter.drawPixmap(place.topLeft().toPoint(), self._scaled)


class PicturePane(Pane):
    def __init__(
        self, model: PanelViewModel, text_and_images: TextAndImagesViewModel, appearance: Appearance
    ) -> None:
        self._text_and_images, self._picture = text_and_images, _PictureView()
        choose = QToolButton()
        choose.setText("Choose…")
        choose.clicked.connect(lambda: choose_picture(self.window(), text_and_images, model.key))
        tools = choose, menu_button("Options", self._list_options)
        super().__init__(model, appearance, "Picture", self._picture, tools)
        model.changed.connect(self._refresh)
        self._refresh()

    @property
    def _options(self) -> PictureOptions:
        assert isinstance(self.model.panel.view, PictureOptions)
        return self.model.panel.view

    def _refresh(self) -> None:
        self._picture.show_options(self._options)
        say(self.remark, "" if self._options.picture else "Choose a picture, or drop or paste one.")

    def _list_options(self, menu: QMenu) -> None:
        fills = self._options.fills
        flip = partial(self._text_and_images.set_switch, self.model.key, "fills", not fills)
        add_switch(menu, "Crop to Fill the Panel", fills, flip)
        menu.addAction("Description…", self._ask_for_description)

    def _ask_for_description(self) -> None:
        then = partial(self._text_and_images.describe_picture, self.model.key)
        question = "What the picture shows, for screen readers"
        ask_for_text(self.window(), question, self._options.description, then)
