"""A text panel: set in type, and typed in place."""

from functools import partial

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent, QTextCursor, QTextDocument
from PySide6.QtWidgets import QGridLayout, QMenu, QToolButton

from tanktread.ui.menus.menu import add_switch
from tanktread.ui.panes.pane import Pane
from tanktread.ui.panes.plot_controls import menu_button
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import say
from tanktread.ui.widgets.layout import framed
from tanktread.ui.widgets.markdown_editor import MarkdownEditor
from tanktread.ui.widgets.prose_view import ProseView
from tanktread.viewmodels.document.model.views import TextOptions
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.panels.text_and_images import TextAndImagesViewModel

_HOW = r"""# A heading
- A bullet, with *emphasis*, **bold** and $s_0$
$$U = \frac{1}{2 s_0}$$
A live number: {A.speed}"""
_STAGE_SHARE = 0.8  # of the height of a slide
_LEAST_LINES_FOR_ADVICE = 6  # in a lower pane, advice or a heading would hide the text
_SOURCE_SCALE = 0.8


class TextPane(Pane):
    def __init__(
        self, model: PanelViewModel, text_and_images: TextAndImagesViewModel, appearance: Appearance
    ) -> None:
        self._text_and_images, self._typing_in = text_and_images, ""
        self.prose = ProseView(appearance)
        self.editor = MarkdownEditor(placeholderText=_HOW, tabChangesFocus=True)
        self.editor.setAccessibleName("Text, in Markdown")
        self.editor.setToolTip(_HOW)
        edit = QToolButton()
        edit.setText("Edit")
        edit.setToolTip("Or click the text, or press Enter")
        tools = edit, menu_button("Options", self._list_options)
        body = QGridLayout()
        body.setContentsMargins(0, 0, 0, 0)
        for layer in (self.prose, self.editor):
            body.addWidget(layer, 0, 0)
        super().__init__(model, appearance, "Text", framed(body), tools)
        self.editor.hide()
        edit.clicked.connect(self.start_typing)
        self.prose.clicked.connect(self._type_at)
        appearance.changed.connect(self._follow_slide_size)
        self.editor.textChanged.connect(self._write)
        self.editor.left.connect(self._stop_typing)
        for change in (model.changed, text_and_images.numbers_changed):
            change.connect(self._refresh)
        self.prose.refitted.connect(self._advise)
        self._refresh()

    def start_typing(self) -> None:
        if not (self._appearance.has_audience or self._typing_in):
            self.editor.setPlainText(self._options.markdown)
            self.editor.moveCursor(QTextCursor.MoveOperation.End)
            self._typing_in = self.model.key
            self._fit_editor()
            self.editor.show()
            self.editor.setFocus()
            self.offer_tools()

    def type_heading(self) -> None:
        """Start typing over the words of the main heading with which the text opens."""
        self.start_typing()
        cursor = self.editor.textCursor()
        cursor.setPosition(len("# "))
        cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
        self.editor.setTextCursor(cursor)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_F2):
            self.start_typing()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._follow_slide_size()

    def _follow_slide_size(self) -> None:
        if self._appearance.has_audience:
            self._stop_typing()
        stage = self.parentWidget() or self
        self.prose.set_slide_height(self._appearance.slide_height or stage.height() / _STAGE_SHARE)

    def _has_room_for_heading(self) -> bool:
        is_low = self.height() < _LEAST_LINES_FOR_ADVICE * self.fontMetrics().height()
        return not (self._is_on_a_slide and self._typing_in and is_low)

    def _fit_editor(self) -> None:
        """Set the source a little smaller than the text, and clear of a heading that floats."""
        font = self.font()
        font.setPixelSize(max(round(_SOURCE_SCALE * self.prose.prose.size), font.pixelSize()))
        self.editor.document().setDefaultFont(font)
        is_covered = self._is_on_a_slide and self._has_room_for_heading()
        self.editor.setViewportMargins(
            0, self.heading.sizeHint().height() if is_covered else 0, 0, 0
        )

    def _type_at(self, words_before: str) -> None:
        """Start typing after the words up to which the text was clicked, if they can be found."""
        self.start_typing()
        if self._typing_in and words_before:
            found = self.editor.document().find(
                words_before, 0, QTextDocument.FindFlag.FindCaseSensitively
            )
            if not found.isNull():
                found.clearSelection()
                self.editor.setTextCursor(found)

    @property
    def _options(self) -> TextOptions:
        assert isinstance(self.model.panel.view, TextOptions)
        return self.model.panel.view

    def _write(self) -> None:
        if self._typing_in and not self._text_and_images.write(
            self._typing_in, self.editor.toPlainText()
        ):
            self.editor.undo()

    def _stop_typing(self) -> None:
        if self._typing_in:
            self._typing_in = ""
            if self.editor.hasFocus():
                self.setFocus()
            self.editor.hide()
            self.offer_tools()
            self._text_and_images.stop_writing()
            self._advise()

    def _refresh(self) -> None:
        typed = self._typing_in, self.editor.toPlainText()
        if self._typing_in and typed != (self.model.key, self._options.markdown):
            self._stop_typing()  # an undo, or another slide
        if not self.isHidden() or not self.prose.blocks:
            self.prose.show_blocks(
                self._text_and_images.blocks(self._options), self._options.centred
            )

    def showEvent(self, event: QEvent) -> None:
        self._refresh()

    def _advise(self) -> None:
        say(self.remark, self._advice())

    def _advice(self) -> str:
        if self.prose.fault:
            return self.prose.fault
        if quote := self._text_and_images.unknown_quote(self._options):
            return f"{quote} gives no number: Options lists the numbers that can be quoted"
        if not self.prose.blocks:
            return "" if self._typing_in else "Click to type."
        has_room = self.height() >= _LEAST_LINES_FOR_ADVICE * self.fontMetrics().height()
        if self.prose.is_small and has_room and not self._typing_in:
            return "This is too small for the back of a room."
        return ""

    def _list_options(self, menu: QMenu) -> None:
        is_centred = self._options.centred
        centre = partial(
            self._text_and_images.set_switch, self.model.key, "centred", not is_centred
        )
        add_switch(menu, "Centred", is_centred, centre)
        quotes = menu.addMenu("Quote a Live Number")
        for name, quote in self._text_and_images.quotable.items():
            quotes.addAction(name, partial(self._insert, quote))

    def _insert(self, text: str) -> None:
        self.start_typing()
        self.editor.insertPlainText(text)
