"""The foot of a slide in a talk: the sentence, the results and the sliders that it asks for."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QWidget

from tanktread.physics.base.parameters import Number
from tanktread.ui.presenting.slider import TalkSlider
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import label
from tanktread.viewmodels.document.model.talk import MAX_RESULTS
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.laboratory import Laboratory


class Footer(QWidget):
    """Its parts flow like words. On one slide they only grow, so live numbers move nothing."""

    def __init__(self, laboratory: Laboratory, appearance: Appearance) -> None:
        super().__init__()
        self.setObjectName("footer")
        self._laboratory, self._appearance = laboratory, appearance
        self.sentence, self.pinned = label(wrap=True), label(role="pinned")
        self.results = [QLabel(textFormat=Qt.TextFormat.RichText) for _ in range(MAX_RESULTS)]
        self.sliders: dict[Number, TalkSlider] = {}
        for part in (self.sentence, self.pinned, *self.results):
            part.setParent(self)
        self._shown: list[QWidget] = []
        self._widths: dict[QWidget, int] = {}
        self._laid_out_for: object = None
        for change in (laboratory.results.changed, laboratory.panels.changed, appearance.changed):
            change.connect(self._refresh)
        self.hide()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._start_afresh()
            self._flow()

    def _refresh(self) -> None:
        lab, height = self._laboratory, self._appearance.slide_height
        slide, results = lab.workspace.slide, lab.results
        if (purpose := (slide.key, slide.talk, height)) != self._laid_out_for:
            self._laid_out_for = purpose
            self._start_afresh()
        if not (height and slide.has_physics):
            self.hide()
            return
        whose = f"{lab.panels.letter}: " * (len(slide.subjects) > 1)
        self.sentence.setText(f"{results.arrow} {whose}{results.sentence}")
        shown: list[QWidget] = [self.sentence] if slide.talk.sentence else []
        texts = list(filter(None, map(self._result, slide.talk.results)))
        for cell, text in zip(self.results, texts, strict=False):
            cell.setText(text)
            shown.append(cell)
        if texts and results.pinned_name:
            self.pinned.setText(f"Pinned: {results.pinned_name[:60]}")
            shown.append(self.pinned)
        for number in lab.slides.sliders:
            if number not in self.sliders:
                self.sliders[number] = TalkSlider(lab.parameters, number, self)
            self.sliders[number].refresh(whose)
            shown.append(self.sliders[number])
        for part in (self.sentence, self.pinned, *self.results, *self.sliders.values()):
            part.setVisible(part in shown)
        self._shown = shown
        self._flow()
        self.setVisible(bool(shown))

    def _result(self, name: str) -> str:
        """As HTML, for all the subjects that have it. A unit that they share follows the name."""
        model, colours = self._laboratory.results, self._appearance.theme.colours
        found = [
            (row.letter * (len(model.rows) > 1), "text", row.readings[name])
            for row in model.rows
            if name in row.readings
        ]
        if not found:
            return ""
        found += [("", "pinned", model.pinned[name])] if name in model.pinned else []
        units = {reading.unit for *_, reading in found}
        common = units.pop() if len(units) == 1 and "%" not in units else ""
        words = [_tinted(over(found[0][2].quantity.label, common), colours["muted"])]
        for letter, colour, reading in found:
            number = f"{reading.short} {'' if common else reading.unit}".strip()
            whose = _tinted(f"{letter} ", colours["muted"]) * bool(letter)
            words.append(f"{whose}<b>{_tinted(number, colours[colour])}</b>")
        return "&nbsp;&nbsp;".join(words)

    def _start_afresh(self) -> None:
        self._widths = {}
        self.setFixedHeight(0)

    def _flow(self) -> None:
        room, gap = self.width(), self._appearance.font(12).pixelSize()
        left = top = bottom = 0
        for part in self._shown:
            part.ensurePolished()
            wanted = part.sizeHint().width()
            if wanted > self._widths.get(part, 0):
                self._widths[part] = wanted
            width = room if part is self.sentence else min(self._widths[part], room)
            height = part.heightForWidth(room) if part is self.sentence else round(1.3 * gap)
            if left + width > room:
                left, top = 0, bottom
            part.setGeometry(left, top, width, height)
            left, bottom = left + width + gap, top + height
        self.setFixedHeight(max(bottom, self.maximumHeight()))


def _tinted(text: str, colour: str) -> str:
    return f'<span style="color: {colour}">{escape(text)}</span>'
