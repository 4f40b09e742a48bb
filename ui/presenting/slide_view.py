"""The slide in the window: its page is painted, and live panes and sliders stand in its boxes."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal, TypeAlias

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QMoveEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from tanktread.physics.base.parameters import Number
from tanktread.ui.panes.grid import GUTTER
from tanktread.ui.panes.stage import Stage
from tanktread.ui.panes.text import TextPane
from tanktread.ui.plot2d.key import Legend
from tanktread.ui.presenting.buttons import FooterButtons
from tanktread.ui.presenting.heading_editor import HeadingEditor
from tanktread.ui.presenting.slider import TalkSlider
from tanktread.ui.theme import SlideAppearance
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.maths_text import scalable_type
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import TextOptions
from tanktread.viewmodels.document.text.quotes import live_quotes
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.panels.results import ResultsViewModel
from tanktread.viewmodels.playback.demonstration import DemonstrationViewModel
from tanktread.viewmodels.project.slides import Heading, SlidesViewModel
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.slide_sizes import SIDE_MARGIN, TOP_MARGIN, slide_height_in
from tanktread.viewmodels.scenes.page.boxes import Page, size_of
from tanktread.viewmodels.scenes.page.facts import FooterFacts, footer_facts
from tanktread.viewmodels.scenes.page.talk import (
    GAP,
    KEY_ROW,
    SLIDE,
    talk_page,
    with_panels,
    working_page,
)
from tanktread.viewmodels.scenes.text.box import TextBox
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace

Purpose: TypeAlias = Literal["work", "editing", "talk"]
"""For work the panes get all the room. For editing the slide is 16:9, and in a talk it fills it."""


class SlideView(QWidget):
    footer_clicked = Signal(QPoint)
    """It gives the place on the screen."""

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
        demonstration: DemonstrationViewModel,
        appearance: SlideAppearance,
    ) -> None:
        super().__init__()
        self.setAccessibleName("Slide")
        self.setMouseTracking(True)
        self.purpose: Purpose = "work"
        self.sheet = QRect()
        """These are the pixels that the page covers."""
        self.sliders: dict[Number, TalkSlider] = {}
        self._buttons = FooterButtons(demonstration, self)
        self.editor = HeadingEditor(slides, appearance, self)
        self.hint = label(role="problem")
        """It says why a formula or a live number in a heading is shown as it was typed."""
        for part in (stage, legend, self.hint):
            part.setParent(self)
        self._stage, self._legend, self._appearance = stage, legend, appearance
        self._workspace, self._slides, self._results = workspace, slides, results
        self._flow, self._parameters, self._demonstration = flow, parameters, demonstration
        self._type = scalable_type()
        self._scale = 1.0
        """The pixels for each point of the page."""
        self._occasion: object = None
        self.page = Page(workspace.slide, "talk", SLIDE, 0)
        for source in (results, panels, slides, appearance.window):
            source.changed.connect(self._refresh)
        flow.changed.connect(self._refresh)  # which shows or hides the legend
        self.editor.moved_on.connect(self._refresh)
        appearance.changed.connect(self._restyle)
        self._refresh()

    def use_for(self, purpose: Purpose) -> None:
        if purpose != self.purpose:
            self.editor.stop()
            self.purpose = purpose
            self._refresh()
            self._demonstration.set_on(purpose != "work")

    def type_title(self) -> None:
        """Start typing the title, or the heading of a text that serves as one."""
        for panel in self._workspace.slide.panels:
            pane = self._stage.panes[panel.key]
            if isinstance(pane, TextPane) and _serves_as_title(panel):
                pane.type_heading()
                return
        self.editor.start("title")

    def minimumSizeHint(self) -> QSize:
        return QSize(320, 180)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._refresh()
        self._stage.place_panes()

    def moveEvent(self, event: QMoveEvent) -> None:
        self._stage.place_panes()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        is_on_text = self._heading_at(event.position().toPoint())
        self.setCursor(Qt.CursorShape.IBeamCursor if is_on_text else Qt.CursorShape.ArrowCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = event.position().toPoint()
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if part := self._heading_at(place):
            self.editor.start(part)
            self.editor.setTextCursor(self.editor.cursorForPosition(place - self.editor.pos()))
        elif self.purpose == "editing" and self._pixels(self.page.footer.area).contains(place):
            self.footer_clicked.emit(event.globalPosition().toPoint())

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = self._appearance.colour
        with QPainter(self) as painter:
            if self.purpose != "work":
                painter.fillRect(self.sheet, colour("canvas"))
            if self.purpose == "editing":
                painter.setPen(self._appearance.window.colour("border"))
                painter.drawRect(self.sheet.adjusted(0, 0, -1, -1))
                if _lacks_title(self.page.slide) and not self.editor.part:
                    painter.setPen(colour("muted"))
                    painter.drawText(
                        self._top_margin, Qt.AlignmentFlag.AlignVCenter, "Click to add a title"
                    )
            painter.translate(self.sheet.topLeft())
            painter.scale(self._scale, self._scale)
            for text in self.page.texts:
                if text.role != self.editor.part and self._bounds(text).intersects(event.rect()):
                    self._type.paint(painter, text.layout.runs, colour)

    def _refresh(self) -> None:
        slide, before = self._shown_slide(), self.page
        self._fit_sheet(slide)
        # While the occasion lasts the footer only grows, so that live numbers move nothing.
        occasion = (
            slide.key,
            slide.talk,
            self.sheet,
            self.purpose,
            self._results.letter,
            self._is_solved(),
            self.editor.part,
        )
        lasts, self._occasion = occasion == self._occasion, occasion
        self.page = page = self._compose(slide, before if lasts else None)

        room = self._pixels(page.room)
        boxes = {b.panel.key: self._pixels(b.body).translated(-room.topLeft()) for b in page.panels}
        self._stage.place_in(room, boxes, round(self._scale * GAP) if boxes else GUTTER)
        set_shown(self._stage, bool(slide.panels))
        self._legend.setGeometry(self._pixels(page.key))
        self._show_sliders(page.footer.sliders)
        self._buttons.show_in({k: self._pixels(area) for k, area in page.footer.buttons.items()})
        self._show_editor()
        if lasts and _lacks_title(before.slide) == _lacks_title(slide):
            self._repaint(set(before.texts) ^ set(page.texts))
        else:
            self.update()
        words = (run.text for text in page.texts for block in text.blocks for run in block.runs)
        self.setAccessibleDescription(" ".join(words))

    def _shown_slide(self) -> Slide:
        """Return the slide, with a stand-in that keeps room for a heading about to be typed."""
        slide, part = self._workspace.slide, self.editor.part
        if part and not getattr(slide, part).strip():
            return replace(slide, title=part) if part == "title" else replace(slide, caption=part)
        return slide

    def _fit_sheet(self, slide: Slide) -> None:
        self.sheet = self.rect()
        if self.purpose == "editing":
            size = QSize(16, 9).scaled(self.size(), Qt.AspectRatioMode.KeepAspectRatio)
            spare = (self.size() - size) / 2
            self.sheet = QRect(QPoint(spare.width(), spare.height()), size)
        is_slide = self.purpose != "work"
        height = max(slide_height_in(self.sheet.width(), self.sheet.height()), 1) if is_slide else 0
        self._scale = height / SLIDE.height or 1.0
        theme = slide.talk.theme if is_slide else "window"
        self._appearance.dress(theme, height, has_audience=self.purpose == "talk")

    def _compose(self, slide: Slide, earlier: Page | None) -> Page:
        typesetter, has_key = self._type.typesetter, not self._legend.isHidden()
        size = Size(self.sheet.width() / self._scale, self.sheet.height() / self._scale)
        if self.purpose == "work":
            return working_page(slide, size, self._legend.height() if has_key else 0, typesetter)
        number, footer = self._slides.index + 1, earlier.footer if earlier else None
        page = talk_page(slide, number, self._facts(), typesetter, size=size, earlier=footer)
        return with_panels(page, typesetter, key_height=KEY_ROW if has_key else 0)

    def _facts(self) -> FooterFacts:
        workspace, results = self._workspace, self._results
        readings = {row.letter: row.readings for row in results.rows}
        told = results.arrow, results.sentence
        return footer_facts(workspace.slide, readings, results.pinned, told, [workspace.subject])

    def _is_solved(self) -> bool:
        """Return whether the numbers have come, and are not those of the slide before."""
        slide, pictures = self._workspace.slide, self._flow.pictures.values()
        return bool(pictures) and all(slide.panel(key) for each in pictures for key in each.scenes)

    def _restyle(self) -> None:
        if (sheet := self._appearance.style_sheet) != self.styleSheet():
            self.setStyleSheet(sheet)
        self.update()

    def _show_sliders(self, areas: dict[str, Area]) -> None:
        wanted = [number for number in self._slides.sliders if number.name in areas]
        for number in wanted:
            if number not in self.sliders:
                self.sliders[number] = TalkSlider(self._parameters, number, self)
            self.sliders[number].show_in(self._pixels(areas[number.name]))
        for number, slider in self.sliders.items():
            slider.setVisible(number in wanted)

    def _show_editor(self) -> None:
        headings = self.page.headings if self.purpose != "talk" else ()
        for text in headings:
            if text.role == self.editor.part:
                self.editor.cover(text, self._pixels(text.area), self._scale)
        hints = [text.layout.hint for text in headings if text.layout.hint]
        say(self.hint, next(iter(hints), _quote_hint(self.page.slide) if headings else ""))
        if self.hint.text():
            self.hint.adjustSize()
            self.hint.move(self.sheet.right() - self.hint.width() - GUTTER, self.sheet.top() + 2)
            self.hint.raise_()

    @property
    def _top_margin(self) -> QRect:
        side, top = SIDE_MARGIN * SLIDE.height, TOP_MARGIN * SLIDE.height
        return self._pixels(Area(side, 0, SLIDE.width - side, top))

    def _heading_at(self, place: QPoint) -> Heading | None:
        if self.purpose == "talk":
            return None
        for text in self.page.headings:
            if self._bounds(text).contains(place):
                return "title" if text.role == "title" else "caption"
        is_offered = self.purpose == "editing" and self._top_margin.contains(place)
        return "title" if is_offered or not (self.page.slide.panels or self.page.headings) else None

    def _repaint(self, texts: Iterable[TextBox]) -> None:
        for text in texts:
            self.update(self._bounds(text))

    def _bounds(self, text: TextBox) -> QRect:
        """Return the pixels of a text, with a margin for letters that overhang its box."""
        return self._pixels(text.area).adjusted(-4, -2, 4, 2)

    def _pixels(self, area: Area) -> QRect:
        box = QRectF(*(self._scale * each for each in (*area[:2], *size_of(area))))
        return box.toRect().translated(self.sheet.topLeft())


def _lacks_title(slide: Slide) -> bool:
    return not (slide.title or any(map(_serves_as_title, slide.panels)))


def _serves_as_title(panel: Panel) -> bool:
    return isinstance(panel.view, TextOptions) and panel.view.markdown.startswith("# ")


def _quote_hint(slide: Slide) -> str:
    quotes = live_quotes(slide.title) or live_quotes(slide.caption)
    return f"{quotes[0][0]} is a live number only in a text panel (Ctrl+T)" if quotes else ""
