"""Gets the widgets ready for the next slide, while the speaker is still on this one."""

from PySide6.QtCore import QObject, QTimer

from tanktread.ui.panes.stage import Stage
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.maths_text import MathsText
from tanktread.ui.widgets.prose_view import ProseView
from tanktread.viewmodels.document.model.views import TextOptions
from tanktread.viewmodels.panels.text_and_images import TextAndImagesViewModel
from tanktread.viewmodels.project.slides import SlidesViewModel
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.solving.flow import FlowViewModel

_AFTER_THE_TURN_MS = 150


class SlidePreloader(QObject):
    def __init__(
        self,
        stage: Stage,
        slides: SlidesViewModel,
        flow: FlowViewModel,
        text_and_images: TextAndImagesViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__(stage)
        self._stage, self._appearance = stage, appearance
        self._slides, self._flow, self._text_and_images = slides, flow, text_and_images
        self._prose = ProseView(appearance)
        self._prose.setParent(stage.window())
        self._prose.hide()
        self._soon = QTimer(self, singleShot=True, interval=_AFTER_THE_TURN_MS)
        self._soon.timeout.connect(self._preload)
        flow.prepared.connect(self._soon.start)
        appearance.changed.connect(self._stop_after_the_talk)

    def _stop_after_the_talk(self) -> None:
        if not self._appearance.has_audience:
            self._soon.stop()

    def _preload(self) -> None:
        if not (self._appearance.has_audience and (slide := self._slides.upcoming)):
            return
        self._stage.preload(framed(slide, slide.letters), self._flow.pictures_ahead(slide))
        # Formulas are slow to set, and are kept once they have been.
        for words in (slide.title, slide.caption):
            MathsText(words[:600], self._appearance.font(12), None)
        for panel in slide.panels:
            if isinstance(panel.view, TextOptions):
                self._prose.show_blocks(
                    self._text_and_images.blocks(panel.view), panel.view.centred
                )
