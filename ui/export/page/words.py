"""The words of a page: its title, and the letter and the title of each part."""

from dataclasses import replace
from string import ascii_lowercase

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tanktread.ui.export.axes.painter import worded
from tanktread.ui.export.text.typesetting import authored, printable
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.text.maths import as_typed, literal
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.pages import PagePart
from tanktread.viewmodels.scenes.text.lines import wrapped_title

_LETTER_WIDTH = 0.56  # of the size of the font


class PageWords:
    def __init__(self, figure: Figure, slide: Slide, parts: list[PagePart], font: float) -> None:
        self._figure, self._slide, self._parts, self._font = figure, slide, parts, font
        self._names = subject_names(slide)

    def write_heading(self) -> None:
        if title := self._slide.figure.title:
            text, options = authored(self._wrapped(title, 1.15))
            self._figure.suptitle(text, fontsize=1.15 * self._font, **options)

    def write_title(self, axes: Axes, index: int, own_title: str, share_of_width: float) -> None:
        """The author's stands in place of ours."""
        panel = self._parts[index].panel
        is_first = index == 0 or self._parts[index - 1].panel.key != panel.key
        name = (
            self._names[panel.subjects[0]]
            if len(panel.subjects) == 1 and panel.view.shows_subject
            else ""
        )
        name = (panel.printing.title or literal(name)) if is_first else ""
        names = ": ".join(filter(None, (name, literal(own_title))))
        letter = self._letter(index)
        is_bold = bool(letter) and self._slide.figure.letters != "(a)"
        title = names if is_bold else f"{letter} {names}".strip()
        title = self._wrapped(title, (1.25 if name else 1.0) / share_of_width)
        text, options = authored(title) if panel.printing.title else worded(as_typed(title))
        if is_bold:
            words = text if options.get("parse_math", True) else text.replace("$", r"\$")
            text, options = rf"$\mathbf{{{letter}}}$  {words}".strip(), {}
        # Only a graph can have a power of ten above it. To look for one takes matplotlib long.
        height = None if isinstance(self._parts[index].content, Graph) else 1.0
        axes.set_title(text, loc="left", y=height, fontsize=self._font, **options)

    @staticmethod
    def write_labels(axes: Axes, x_label: str, y_label: str) -> None:
        """The author's, where there are any."""
        for label, write in ((x_label, axes.set_xlabel), (y_label, axes.set_ylabel)):
            if label:
                text, options = authored(label)
                write(text, **options)

    def with_named_handles(self, graph: Graph) -> Graph:
        """Paper has no letters for subjects, so a marker refers to the part that shows its own."""
        labels = dict(self._names)
        for index, part in reversed(list(enumerate(self._parts))):
            if not part.panel.view.compares() and self._letter(index):
                labels[part.panel.subjects[0]] = self._letter(index)
        handles = [
            each._replace(label=each.label and labels[each.subject]) for each in graph.handles
        ]
        return replace(graph, handles=handles)

    def _letter(self, index: int) -> str:
        style, letter = self._slide.figure.letters, ascii_lowercase[index]
        if style == "none" or len(self._parts) == 1:
            return ""
        return {"(a)": f"({letter})", "a": letter, "A": letter.upper()}[style]

    def _wrapped(self, text: str, size: float) -> str:
        """To the width of the page, for type that is `size` times the usual."""
        letters = int(self._figure.get_figwidth() * 72 / (_LETTER_WIDTH * self._font))
        return wrapped_title(printable(text), max(int(letters / size), 8))
