"""In a talk's file a legend never covers its plot, and residuals line up with theirs."""

import pytest

from tanktread.physics import Torus
from tanktread.ui.export.page.style import house_style
from tanktread.ui.export.page.talk import TalkFigure, as_presented
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.model.views import CurvesOptions, TextOptions

BENCH = Table(
    "bench.csv", {"aspect": [1.5, 2, 3, 4], "speed": [0.6, 0.55, 0.42, 0.37], "error": [0.02] * 4}
)


def plots_beside_texts(name, count):
    """Return a fit to `count` data sets, and its residuals, in a third of a slide's width."""
    data = tuple(DataSet(BENCH, f"{name} {number}") for number in range(count))
    views = CurvesOptions(data=data, free=("A",)), TextOptions("One"), TextOptions("Two")
    subject = Subject(Torus(2, "A", constants={"A": 0.9}))
    slide = Slide((subject,), tuple(Panel(view) for view in views))
    with house_style():
        return TalkFigure(as_presented(slide), 3).parts[:2]


def test_a_long_legend_hides_nothing_and_stays_in_its_box():
    plot, residuals = plots_beside_texts("Measured in a wide tank of syrup, run", 4)
    legend = plot.graph.legend
    assert len(legend.artist.get_texts()) >= 5
    assert not legend.hides_something
    left, bottom, right, top = legend.artist.get_window_extent().extents / 2
    assert plot.box.area.left <= left < right <= plot.box.area.right
    assert plot.box.area.top <= 540 - top < 540 - bottom <= residuals.box.area.bottom


def test_a_legend_that_cannot_fit_keeps_its_words_and_warns():
    with pytest.warns(UserWarning, match="a legend on slide 3 is too small to read"):
        plot, _ = plots_beside_texts("Measured in a wide tank of syrup, " * 5, 6)
    legend = plot.graph.legend
    assert len(legend.artist.get_texts()) >= 7
    assert not legend.hides_something or legend.share_of_axes <= 0.25


def test_residuals_share_the_x_axis_of_their_plot():
    plot, residuals = (part.axes for part in plots_beside_texts("Run", 1))
    assert plot.bbox.intervalx == pytest.approx(residuals.bbox.intervalx)
    assert plot.get_xlim() == residuals.get_xlim()
    assert residuals.bbox.y1 < plot.bbox.y0
    assert not plot.get_xlabel()
    assert "Aspect" in residuals.get_xlabel()
