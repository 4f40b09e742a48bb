"""Mathematics on the screen, the clipboard, and a file for each slide."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtGui import QGuiApplication

from support.driving import (
    answer,
    pixels,
    press,
    settle,
    type_heading,
)
from support.exporting import export_to, exporting
from support.qt import without_flow
from tanktread.ui.maths.formulas import parsed
from tanktread.ui.widgets.maths_label import MathsLabel
from tanktread.viewmodels.document.formats.storage import open_project
from tanktread.viewmodels.document.text.maths import literal


@pytest.fixture
def label(qtbot):
    widget = MathsLabel(wrap=True)
    widget.setStyleSheet("font-size: 50px; color: black; background: white")
    qtbot.addWidget(widget)
    return widget


def test_a_formula_is_as_wide_as_on_paper_and_is_not_clipped(label):
    formula = r"\int_0^1 \frac{\xi^2}{\sqrt{s_0}}"
    label.setText(f"${formula}$")
    assert label.sizeHint().width() == pytest.approx(parsed(formula).width / 2, abs=2)
    inked = []
    for spare in (0, 40):
        label.resize(label.sizeHint().width() + spare, label.sizeHint().height() + spare)
        inked.append((255 - pixels(label)).sum())
    assert inked[0] == pytest.approx(inked[1], 0.01)
    assert inked[0] > 1e5


def test_words_wrap_round_formulas(label):
    label.setText(r"one $\alpha$ two $\beta$ three $\gamma$")
    assert label.heightForWidth(260) > 1.9 * label.heightForWidth(2000)


def test_bad_mathematics_is_drawn_as_typed(label):
    widths = []
    for text in (r"$\alpah$", literal(r"$\alpah$")):
        label.setText(text)
        label.resize(400, 80)
        widths.append(np.ptp(np.nonzero(pixels(label).min(axis=(0, 2)) < 128)))
    assert widths[0] == pytest.approx(widths[1], abs=2)


def test_plain_text_does_not_load_matplotlib():
    script = """
import sys
from PySide6.QtWidgets import QApplication
from tanktread.ui.widgets.maths_label import MathsLabel
application, label = QApplication([]), MathsLabel()
label.setText("$5 and $10")
label.grab()
sys.exit("matplotlib" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@without_flow
def test_a_hint_comes_and_goes_as_the_title_is_typed(window):
    window.menus.slides.strip.setChecked(True)
    type_heading(window, "Title", r"Speed $\alpah$")
    assert window.slide_view.hint.isVisible()
    assert r"\alpah is not known" in window.slide_view.hint.text()
    type_heading(window, "Title", r"Speed $\alpha$")
    assert not window.slide_view.hint.isVisible()


def test_copy_figure_gives_the_printed_figure_and_warns_of_a_missing_font(window, lab):
    figure = replace(lab.workspace.slide.figure, width=50.8, height=50.8, title="\U0010fffd")
    lab.workspace.edit("Finish the figure", figure=figure)
    press(window, "Ctrl+Shift+E")
    clipboard = QGuiApplication.clipboard()
    assert clipboard.image().size().toTuple() == (600, 600)
    if sys.platform == "darwin":
        from AppKit import NSPasteboard

        pdf = bytes(NSPasteboard.generalPasteboard().dataForType_("com.adobe.pdf"))
    else:
        pdf = clipboard.mimeData().data("application/pdf").data()
    assert pdf.startswith(b"%PDF")
    assert window.banner.isVisible()
    assert "U+10FFFD" in window.banner.text()
    clipboard.clear()


def test_all_figures_are_numbered_and_replace_nothing_unasked(window, lab, tmp_path):
    lab.slides.add_laid_out("Title")
    lab.slides.add()
    lab.parameters.choose("disks")
    settle(lab)
    folder = tmp_path / "figures"
    folder.mkdir()
    (folder / "fig-3.tif").write_text("mine")
    for choice, names in (("Cancel", ["fig-3.tif"]), ("Replace", ["fig-1.tif", "fig-3.tif"])):
        assert (folder / "fig-3.tif").read_text() == "mine"
        figures = exporting(window, "Figure")
        figures.which.setCurrentIndex(figures.which.findData("all"))
        export_to(window, folder / "fig.tif")
        answer(window, choice)
        assert sorted(path.name for path in folder.iterdir()) == names
    assert open_project(folder / "fig-3.tif").slides[0].subjects[0].swimmer.name == "disks"


def test_a_formula_in_hebrew_has_a_space_on_each_side(label):
    ink = []
    for text in ("ם $|$ ם", "ם$|$ם"):
        label.setText(text)
        label.resize(400, 80)
        columns = np.flatnonzero(pixels(label).min(axis=(0, 2)) < 128)
        ink.append(np.diff(columns)[np.diff(columns) > 1])
    assert (ink[0] - ink[1] > 10).tolist() == [True, True]
