"""One slide of a PowerPoint file. Boxes are in points."""

import io
from typing import Any, cast

from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.presentation import Presentation
from pptx.shapes.placeholder import LayoutPlaceholder
from pptx.text.text import TextFrame
from pptx.util import Length, Pt

from tanktread.ui.export.powerpoint.autoplay import play_in_a_loop
from tanktread.ui.export.powerpoint.paragraphs import rgb
from tanktread.ui.export.text.typesetting import for_xml
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.pictures import Picture
from tanktread.viewmodels.scenes.common.theme import Theme

_COVER, _TITLE_ONLY = 0, 5  # among python-pptx's layouts
_ROLES = {
    PP_PLACEHOLDER.TITLE: "title",
    PP_PLACEHOLDER.CENTER_TITLE: "title",
    PP_PLACEHOLDER.SUBTITLE: "caption",
    PP_PLACEHOLDER.SLIDE_NUMBER: "number",
}


class DeckSlide:
    def __init__(self, deck: Presentation, theme: Theme, *, is_cover: bool) -> None:
        layout = deck.slide_layouts[_COVER if is_cover else _TITLE_ONLY]
        self._slide = slide = deck.slides.add_slide(layout)
        self.theme = theme
        self._movies: list[int] = []
        slide.background.fill.solid()
        slide.background.fill.fore_color.rgb = rgb(theme, "canvas")
        *_, number = layout.shapes
        slide.shapes.clone_placeholder(cast("LayoutPlaceholder", number))
        self._unused: dict[str, Any] = {
            _ROLES[each.placeholder_format.type]: each for each in slide.placeholders
        }

    @property
    def lacks_title(self) -> bool:
        return "title" in self._unused

    def text_frame(self, role: str, box: Area) -> TextFrame:
        """Return the frame of the unused placeholder for `role`, or else of a new text box."""
        shape = self._unused.pop(role, None) or self._slide.shapes.add_textbox(*_lengths(box))
        shape.left, shape.top, shape.width, shape.height = _lengths(box)
        return shape.text_frame

    def add_picture(self, content: bytes, box: Area, name: str, description: str) -> Any:
        shape = self._slide.shapes.add_picture(io.BytesIO(content), *_lengths(box))
        return _described(shape, name, description)

    def add_photograph(self, picture: Picture, box: Area, description: str, *, fills: bool) -> None:
        """Add `picture` whole, so that what `fills` crops can be brought back in PowerPoint."""
        width, height = box.right - box.left, box.bottom - box.top
        scale = (max if fills else min)(width / picture.width, height / picture.height)
        across, down = (width - scale * picture.width) / 2, (height - scale * picture.height) / 2
        if not fills:
            box = Area(box.left + across, box.top + down, box.right - across, box.bottom - down)
        shape = self.add_picture(picture.content, box, "Picture", description)
        if fills:
            shape.crop_left = shape.crop_right = -across / (scale * picture.width)
            shape.crop_top = shape.crop_bottom = -down / (scale * picture.height)

    def add_movie(self, mp4: bytes, poster: bytes, box: Area, name: str, description: str) -> None:
        shape = self._slide.shapes.add_movie(
            io.BytesIO(mp4), *_lengths(box), io.BytesIO(poster), "video/mp4"
        )
        self._movies.append(_described(shape, name, description).shape_id)

    def finish(self, notes: str, movie_seconds: float) -> None:
        for shape in self._unused.values():
            shape.element.getparent().remove(shape.element)
        play_in_a_loop(self._slide, self._movies, movie_seconds)
        if notes:
            frame = self._slide.notes_slide.notes_text_frame
            assert frame is not None
            frame.text = for_xml("\n".join(notes.splitlines()))


def _lengths(box: Area) -> tuple[Length, Length, Length, Length]:
    width, height = box.right - box.left, box.bottom - box.top
    return Pt(box.left), Pt(box.top), Pt(max(width, 1)), Pt(max(height, 1))


def _described(shape: Any, name: str, description: str) -> Any:
    """Give `shape` a name and a description for screen readers, and return it."""
    shape.name = name
    shape.element.xpath(".//p:cNvPr")[0].set("descr", for_xml(description))
    return shape
