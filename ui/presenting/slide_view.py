"""The slide in the window. In a talk it paints the slide's page, as a PDF does."""

from collections.abc import Iterable

from PySide6.QtCore import QRect, QRectF, QSize
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from tanktread.physics.base.parameters import Number
from tanktread.ui.bars.words import Cover, Headline
from tanktread.ui.panes.stage import Stage
from tanktread.ui.plot2d.key import Legend
from tanktread.ui.presenting.slider import TalkSlider
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.layout import column
from tanktread.ui.widgets.maths_text import scalable_type
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.panels.results import ResultsViewModel
from tanktread.viewmodels.project.slides import SlidesViewModel
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.slide_sizes import slide_height_in
from tanktread.viewmodels.scenes.page.boxes import Page, size_of
from tanktread.viewmodels.scenes.page.facts import FooterFacts, footer_facts
from tanktread.viewmodels.scenes.page.talk import KEY_ROW, SLIDE, talk_page, with_panels
from tanktread.viewmodels.scenes.text.box import TextBox
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace


class SlideView(QWidget):
    """In a talk the panes, the legend and the sliders stay live, in the boxes of the page.

    At other times it stacks the title, the panes and the legend at the window's usual size.
    """

    def __init__(
        self,
        stage: Stage,
        legend: Legend,
        workspace: Workspace,
        slides: SlidesViewModel,
        panels: PanelsViewModel,
        results: ResultsViewModel,
        flow: FlowViewModel,
        parameters: ParametersViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__()
        self.setAccessibleName("Slide")
        self.page: Page | None = None
        """It is None outside a talk."""
        self.headline, self.cover = Headline(), Cover()
        self._legend = legend
        self.sliders: dict[Number, TalkSlider] = {}
        self._stage, self._appearance, self._workspace = stage, appearance, workspace
        self._slides, self._results = slides, results
        self._flow, self._parameters = flow, parameters
        self._type = scalable_type()
        self._scale = 1.0
        """The pixels for each point of the page."""
        self._occasion: object = None
        self._words: tuple[str, str] | None = None
        self._stack = column(self.headline, stage, self.cover, legend)
        self._stack.setStretchFactor(stage, 1)
        self._stack.setStretchFactor(self.cover, 1)
        self.setLayout(self._stack)
        for source in (results, panels, slides, appearance):
            source.changed.connect(self._refresh)
        flow.changed.connect(self._refresh)  # which shows or hides the legend
        self._refresh()

    def minimumSizeHint(self) -> QSize:
        return QSize(320, 180) if self.page else super().minimumSizeHint()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.page:
            self._refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.page:
            texts = (
                each for each in self.page.texts if self._bounds(each).intersects(event.rect())
            )
            with QPainter(self) as painter:
                painter.scale(self._scale, self._scale)
                for text in texts:
                    self._type.paint(painter, text.layout.runs, self._appearance.colour)

    def _refresh(self) -> None:
        slide, is_talk = self._workspace.slide, bool(self._appearance.slide_height)
        has_words = bool(slide.title or slide.caption)
        self.headline.setVisible(not is_talk and has_words and bool(slide.panels))
        self.cover.setVisible(not (is_talk or slide.panels))
        if (slide.title, slide.caption) != self._words:
            self._words = slide.title, slide.caption
            self.headline.show_words(slide)
            self.cover.show_words(slide)
        set_shown(self._stage, bool(slide.panels))
        self._stack.setEnabled(not is_talk)
        if is_talk:
            self._show_page()
        elif self.page:
            self.page = self._occasion = None
            self._stage.place_in({})
            self._show_sliders({})
            self._stack.invalidate()
            self.setAccessibleDescription("")
            self.update()

    def _show_page(self) -> None:
        before, typesetter = self.page, self._type.typesetter
        slide = self._workspace.slide
        self._scale = max(slide_height_in(self.width(), self.height()), 1) / SLIDE.height
        size = Size(self.width() / self._scale, self.height() / self._scale)
        # While the occasion lasts the footer only grows, so that live numbers move nothing.
        occasion = (
            slide.key,
            slide.talk,
            self.size(),
            self._results.letter,
            self._has_old_pictures(),
        )
        earlier = before.footer if before and occasion == self._occasion else None
        self._occasion = occasion
        number, facts = self._slides.index + 1, self._facts()
        page = talk_page(slide, number, facts, typesetter, size=size, earlier=earlier)
        key_height = 0 if self._legend.isHidden() else KEY_ROW
        self.page = page = with_panels(page, typesetter, key_height=key_height)

        room = self._pixels(page.room)
        self._stage.place_in(
            {b.panel.key: self._pixels(b.body).translated(-room.topLeft()) for b in page.panels}
        )
        self._stage.setGeometry(room)
        self._legend.setGeometry(self._pixels(page.key))
        self._show_sliders(page.footer.sliders)
        if before and earlier:
            self._repaint(set(before.texts) ^ set(page.texts))
        else:
            self.update()
        words = (run.text for text in page.texts for block in text.blocks for run in block.runs)
        self.setAccessibleDescription(" ".join(words))

    def _facts(self) -> FooterFacts:
        workspace, results = self._workspace, self._results
        readings = {row.letter: row.readings for row in results.rows}
        told = results.arrow, results.sentence
        return footer_facts(workspace.slide, readings, results.pinned, told, [workspace.subject])

    def _has_old_pictures(self) -> bool:
        """Return whether the numbers are still those of the slide that was shown before."""
        slide, pictures = self._workspace.slide, self._flow.pictures
        return any(not slide.panel(key) for each in pictures.values() for key in each.scenes)

    def _show_sliders(self, areas: dict[str, Area]) -> None:
        wanted = [number for number in self._slides.sliders if number.name in areas]
        for number in wanted:
            if number not in self.sliders:
                self.sliders[number] = TalkSlider(self._parameters, number, self)
            self.sliders[number].show_in(self._pixels(areas[number.name]))
        for number, slider in self.sliders.items():
            slider.setVisible(number in wanted)

    def _repaint(self, texts: Iterable[TextBox]) -> None:
        for text in texts:
            self.update(self._bounds(text))

    def _bounds(self, text: TextBox) -> QRect:
        """Return the pixels of a text, with a margin for letters that overhang its box."""
        return self._pixels(text.area).adjusted(-4, -2, 4, 2)

    def _pixels(self, area: Area) -> QRect:
        return QRectF(*(self._scale * each for each in (*area[:2], *size_of(area)))).toRect()
