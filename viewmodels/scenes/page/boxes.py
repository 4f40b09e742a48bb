"""The page and its boxes, as plain data. Places are in points from the top left corner."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.talk import Button
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.theme import Theme, load_theme
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.meridian.scene import TITLES_IN_A_SUM
from tanktread.viewmodels.scenes.solved_slide import Content, PagePart
from tanktread.viewmodels.scenes.text.box import TextBox

_NOWHERE = Area(0, 0, 0, 0)


class PartTitle(NamedTuple):
    text: str = ""
    """It is marked up like an author's text, with mathematics between dollars."""
    is_authored: bool = False
    bold_letter: str = ""


class PartBox(NamedTuple):
    """One plot, picture or text of a panel. Its ticks, labels and title belong inside `area`."""

    panel: Panel
    number: int
    """It counts the parts of one panel, from 0."""
    content: Content
    area: Area
    title: PartTitle = PartTitle()
    text: TextBox | None = None
    """The words of a text panel, if the page has laid them out and its painter need not."""


class PanelBox(NamedTuple):
    """A panel in a talk: its swimmer's name, its parts below that, and then its own colour bar."""

    panel: Panel
    area: Area
    name: TextBox | None
    body: Area
    """All of `area` below the name."""
    key: Area


@dataclass(frozen=True)
class Footer:
    area: Area = _NOWHERE
    texts: tuple[TextBox, ...] = ()
    sliders: dict[str, Area] = field(default_factory=dict)
    """The room for each live slider, by its parameter's name."""
    buttons: dict[Button, Area] = field(default_factory=dict)
    widths: dict[str, float] = field(default_factory=dict)
    """The width in ems that each number keeps, so that its neighbours stay put as it changes."""


@dataclass(frozen=True, eq=False)
class Page:
    """A slide in one style and size. The fields after `parts` belong to one style each."""

    slide: Slide
    style: Literal["journal", "talk"]
    size: Size
    font: float
    """The size of the words on plots."""
    least_font: float = 0.0
    parts: tuple[PartBox, ...] = ()
    """They are in reading order. The screen has live views instead, and asks for none."""

    figure_title: str = ""

    headings: tuple[TextBox, ...] = ()
    """The title and the caption."""
    room: Area = _NOWHERE
    """The area that the panels share."""
    panels: tuple[PanelBox, ...] = ()
    key: Area = _NOWHERE
    """The strip for the key to the lines, and for a colour bar that serves all the panels."""
    footer: Footer = field(default_factory=Footer)
    number: TextBox | None = None

    @property
    def theme(self) -> Theme:
        return load_theme("dark" if self.slide.figure.background == "dark" else "light")

    @property
    def texts(self) -> list[TextBox]:
        in_panels = *(each.name for each in self.panels), *(each.text for each in self.parts)
        return list(filter(None, (*self.headings, *in_panels, *self.footer.texts, self.number)))

    def shares_of(self, area: Area) -> Area:
        """Return `area` in shares of the page's width and height."""
        (left, top, right, bottom), (width, height) = area, self.size
        return Area(left / width, top / height, right / width, bottom / height)


def size_of(area: Area) -> Size:
    return Size(area.right - area.left, area.bottom - area.top)


def share_of(area: Area, shares: Area, gap: float = 0.0) -> Area:
    """Return the given shares of `area`, less a `gap` towards any neighbours."""
    width, height = (side + gap for side in size_of(area))
    return Area(
        area.left + shares.left * width,
        area.top + shares.top * height,
        area.left + shares.right * width - gap,
        area.top + shares.bottom * height - gap,
    )


def is_residual(content: Content) -> bool:
    """Return whether this is the strip of residuals that stands below a graph."""
    return isinstance(content, Graph) and content.is_residual


def own_title(slide: Slide, part: PagePart) -> str:
    """Return the plain words that tell a part from the other parts of its panel."""
    if isinstance(part.content, Graph):
        return part.content.title
    if isinstance(part.content, str) and slide.subjects_of(part.panel)[0].shown == "sum":
        return TITLES_IN_A_SUM[part.content]
    return ""
