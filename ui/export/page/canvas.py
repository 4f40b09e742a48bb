"""matplotlib's canvas of pixels, made to remember formulas from one page to the next."""

from functools import lru_cache
from typing import Any

import matplotlib as mpl
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser, VectorParse


class PageCanvas(FigureCanvasAgg):
    """Each renderer would parse every label afresh, in each frame of a movie."""

    def get_renderer(self) -> RendererAgg:
        renderer: RendererAgg = super().get_renderer()  # type: ignore[no-untyped-call]
        renderer.mathtext_parser = _RememberingParser()  # type: ignore[assignment]
        return renderer


class _RememberingParser:
    def parse(self, text: str, dpi: float, font: FontProperties, **_: Any) -> VectorParse:
        return _parsed(text, dpi, font.copy(), mpl.rcParams["mathtext.rm"])


@lru_cache(1024)
def _parsed(text: str, dpi: float, font: FontProperties, _maths_font: str) -> VectorParse:
    """Parse a line. The last argument only tells apart the results for an author's own fonts."""
    return MathTextParser("path").parse(text, dpi, font)
