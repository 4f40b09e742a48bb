"""The text and the pictures of a slide."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.edits import composing
from tanktread.viewmodels.document.files import read_bytes
from tanktread.viewmodels.document.model.pictures import Picture, picture_from
from tanktread.viewmodels.document.model.views import MAX_TEXT, PictureOptions, TextOptions
from tanktread.viewmodels.document.text.markdown import Block
from tanktread.viewmodels.document.text.quotes import with_numbers
from tanktread.viewmodels.scenes.text.live_numbers import live_blocks, unfilled_quote
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace


class TextAndImagesViewModel(QObject):
    """Edits text panels and picture panels, which are identified by their keys."""

    numbers_changed = Signal()
    failed = Signal(str)

    def __init__(
        self, workspace: Workspace, flow: FlowViewModel, runner: Runner, parent: QObject
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flow, self._runner = workspace, flow, runner
        self._pictures_asked = 0
        flow.changed.connect(self.numbers_changed)

    def blocks(self, options: TextOptions) -> tuple[Block, ...]:
        pictures = self._flow.pictures.items()
        solved = {
            k: (each.solved.solution, each.request.subject.experiment) for k, each in pictures
        }
        awaited = {*self._workspace.slide.letters} - solved.keys()
        return with_numbers(
            live_blocks(options, solved), lambda k, *_: "…" if k in awaited else None
        )

    def unknown_quote(self, options: TextOptions) -> str:
        """Return the first quote such as {A.sped} that names no number, once all is solved."""
        is_solved = len(self._flow.pictures) == len(self._workspace.slide.subjects)
        return unfilled_quote(self.blocks(options)) if is_solved else ""

    @property
    def quotable(self) -> dict[str, str]:
        """Map a label for each number that can be quoted to its quote, such as {A.speed}."""
        quotes: dict[str, str] = {}
        for subject in self._workspace.slide.subjects:
            names = {each.label: each.name for each in subject.experiment.numbers}
            names |= {each.label: each.name for each in subject.swimmer.scalar_quantities}
            letter = subject.letter
            quotes |= {f"{words} of {letter}": f"{{{letter}.{k}}}" for words, k in names.items()}
        return quotes

    def write(self, key: str, markdown: str) -> bool:
        """Set the text, and return whether it fits. Typing is one undo step until it stops."""
        if len(markdown) > MAX_TEXT:
            self.failed.emit(f"a text panel may have {MAX_TEXT:,} characters")
            return False
        self._workspace.begin_gesture()
        self._workspace.edit_view("Write the text", key, markdown=markdown)
        return True

    def stop_writing(self) -> None:
        self._workspace.end_gesture()

    def set_switch(self, key: str, name: str, is_on: bool) -> None:
        self._workspace.edit_view("Change the panel", key, **{name: is_on})

    def describe_picture(self, key: str, description: str) -> None:
        self._workspace.edit_view("Describe the picture", key, description=description.strip())

    def open_picture(self, path: str, key: str = "") -> None:
        self._take_picture(partial(read_bytes, path), Path(path).name, key)

    def paste_picture(self, content: bytes) -> None:
        self._take_picture(lambda: content, "the pasted picture", "")

    def _take_picture(self, read: Callable[[], bytes], name: str, key: str) -> None:
        """Load a picture into the panel `key`, or else an empty picture panel, or a new one."""

        def job() -> Iterator[Picture]:
            yield picture_from(read(), name)

        # Several files may be dropped at once, and none must cancel another.
        self._pictures_asked += 1
        place = partial(self._place, self._workspace.slide.key, key)
        self._runner.submit(f"picture {self._pictures_asked % 12}", job(), place, self.failed.emit)

    def _place(self, slide_key: str, key: str, picture: Picture) -> None:
        keys = [slide.key for slide in self._workspace.project.slides]
        if slide_key not in keys:
            return
        self._workspace.select(keys.index(slide_key))
        self._workspace.end_gesture()
        slide = self._workspace.slide
        empty = (each for each in slide.panels if each.view == PictureOptions())
        try:
            if not (panel := slide.panel(key) or next(empty, None)):
                slide, panel = composing.opened(slide, PictureOptions, slide.letters[0])
        except InputError as error:
            self.failed.emit(str(error))
        else:
            filled = slide.with_panels(panel.with_options(picture=picture))
            self._workspace.put("Add a picture", filled, panel)
