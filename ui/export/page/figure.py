"""Paints a page on a matplotlib figure, in the steps that every style shares."""

from abc import ABC, abstractmethod
from itertools import pairwise

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tanktread.physics import InputError
from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.ui.export.page.canvas import PageCanvas
from tanktread.ui.export.page.colours import PageColours
from tanktread.ui.export.page.parts import PartAxes
from tanktread.ui.export.page.style import rc_parameters
from tanktread.ui.export.text.fonts import supply_fonts
from tanktread.viewmodels.document.model.figure import MAX_PIXELS
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.page.boxes import Page
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide


class PageFigure(ABC):
    """A painted page. Make it and save it inside `house_style`.

    A style only says how the axes are fitted into their boxes, and where the keys are drawn.
    """

    def __init__(
        self, page: Page, solved: SolvedSlide, dpi: float, scales: dict[str, ColourScale] | None
    ) -> None:
        self.page, self.slide = page, page.slide
        self.painter = MatplotlibPainter(page.theme, page.font, page.least_font)
        mpl.rcParams.update(rc_parameters(self.painter, page.slide.figure.font))  # type: ignore[arg-type]
        self.figure = Figure((page.size.width / 72, page.size.height / 72), dpi)
        self.canvas = PageCanvas(self.figure)
        self.parts = [
            PartAxes(axes, box, solved, self.painter)
            for axes, box in zip(self._new_axes(), page.parts, strict=True)
        ]
        self.flows = [part.flow for part in self.parts if part.flow]
        self.spaces = [part.space for part in self.parts if part.space]
        self._drop_repeated_legends()
        self.colours = PageColours(page.slide, self.parts, self.painter, scales)
        self._fit()
        for part in self.parts:
            part.finish(self.colours.of_panels.get(part.panel.key))
        self._finish_keys()
        supply_fonts(self.figure)

    def use_whole_pixels(self, dpi: float, multiple: int = 1) -> tuple[int, int]:
        """Round the size to whole pixels and return it. matplotlib itself would round down."""
        width, height = (
            multiple * round(side * dpi / multiple) for side in self.figure.get_size_inches()
        )
        if max(width, height) > MAX_PIXELS:
            raise InputError(
                f"an image may be {MAX_PIXELS} pixels wide or high, not {width} × {height}"
            )
        self.figure.set_dpi(dpi)
        self.figure.set_size_inches((width + 1e-6) / dpi, (height + 1e-6) / dpi)
        return width, height

    @abstractmethod
    def _new_axes(self) -> list[Axes]:
        """Add axes for each part of the page, in about their places."""

    @abstractmethod
    def _fit(self) -> None:
        """Make room for the keys and for every label, and give all axes their final places."""

    @abstractmethod
    def _finish_keys(self) -> None:
        """Complete the colour bars, now that it is known where their scales clip."""

    def _drop_repeated_legends(self) -> None:
        for before, after in reversed(list(pairwise(self.parts))):
            if before.panel.key == after.panel.key and before.graph and after.graph:
                after.graph.drop_legend_like(before.graph)
