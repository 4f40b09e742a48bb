"""The style of a figure: those of its options that suit another figure too."""

from dataclasses import replace

from tanktread.viewmodels.document.model.figure import FigureOptions
from tanktread.viewmodels.document.model.slide import Slide

_OF_A_STYLE = "font", "font_size", "letters", "background", "colour_map", "density", "dpi"
STYLES = {
    "Standard": FigureOptions(),
    "Serif, like Times": FigureOptions(font="STIXGeneral", font_size=9.0, dpi=600.0),
    "Small Type, Bold Letters": FigureOptions(font_size=7.0, letters="a", dpi=600.0),
}


def styled(slide: Slide, like: FigureOptions) -> Slide:
    """Copy the style of `like` to a slide, which keeps its size, its title and its panels."""
    style = {name: getattr(like, name) for name in _OF_A_STYLE}
    return replace(slide, figure=replace(slide.figure, **style))
