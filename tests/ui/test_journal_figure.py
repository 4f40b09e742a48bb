"""The gallery's figure for a journal can be made in the window alone."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from support.driving import choose_file, choose_from, click, press, settle, type_into
from support.editing import choose, enter, opened, pick
from support.overlaps import all_words, drawn_page
from support.slides import pane, parameter_row
from tanktread.physics import Torus
from tanktread.viewmodels.document.examples.journal import JOURNAL_FIGURE, SYNTHETIC
from tanktread.viewmodels.document.formats.storage import open_project


def test_its_data_are_synthetic_and_say_so():
    aspects, speeds, errors = SYNTHETIC.columns.values()
    exact = np.array([9 * Torus(aspect).solve().speed for aspect in aspects.tolist()])
    noise = errors * np.random.default_rng(1).standard_normal(len(aspects))
    assert speeds == pytest.approx(exact + noise, abs=0.005)
    assert ("Synthetic" in SYNTHETIC.name, "synthetic" in JOURNAL_FIGURE.caption) == (True, True)


def compose(window, lab):
    click(window, "Experiment")
    click(window, "Real units")
    for name, text in (
        ("radius", "5 mm"),
        ("surface_speed", "10 mm/s"),
        ("viscosity", "12.2 Pa s"),
        ("density", "998 kg/m³"),
    ):
        type_into(parameter_row(window, name).field, text)
        settle(lab)
    press(window, "Ctrl+2")
    for aspect in ("1.2", "2", "4"):
        type_into(parameter_row(window, "aspect").field, aspect)
        if aspect == "1.2":
            press(window, "Ctrl+3")
            pane(window, "meridian").setFocus()
        press(window, "Ctrl+D")
    pane(window, "curves").setFocus()
    choose_from(window.menus.panel.subjects, "D:")
    pane(window, "meridian", "D").setFocus()
    click(window, "Necklace")
    type_into(parameter_row(window, "gap").field, "0.5")
    type_into(parameter_row(window, "spheres").field, "8")
    for keys in ("Ctrl+2", "Ctrl+1"):
        press(window, keys)

    plot = pane(window, "curves")
    plot.setFocus()
    rows = (",".join(map(str, row)) for row in zip(*SYNTHETIC.columns.values(), strict=True))
    lab.tables.paste("\n".join(["aspect,speed (mm/s),error (mm/s)", *rows]))
    settle(lab)
    choose_from(plot.data.menu(), "Surface Speed")
    type_into(plot.span.fields[1], "6")


def annotate(editor, kind, text="", **points):
    editor.tools.add[kind].trigger()
    if text:
        QApplication.focusWidget().insertPlainText(text)
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    for name, point in points.items():
        for line, number in enumerate(point):
            enter(editor, name, str(number), line)


def finish(editor):
    pick(editor, "layout", "3 Above 2")
    pick(editor, "font", "STIXGeneral")
    sizes = {"width": "183", "height": "135", "heights": "1 1.6"}
    for name, text in (sizes | {"font_size": "9", "density": "0.9", "dpi": "600"}).items():
        enter(editor, name, text)
    choose(editor, 1)
    for name in ("upper_half", "marks"):
        editor.inspector.fields[name].box.click()
    choose(editor, 1, "Vertical axis")
    enter(editor, "y_limits", "32", line=1)
    choose(editor, 1, "Colour bar")
    enter(editor, "colour_label", r"Speed $|\mathbf{v}|$ / (mm/s)")
    enter(editor, "colour_limits", "10", line=1)
    choose(editor, 3)
    annotate(editor, "a", at=(5, 16))
    annotate(editor, "b")
    choose(editor, 4)
    enter(editor, "title", "Necklace, $N = 8$, $d = 0.5$")
    annotate(editor, "note", "$U$", at=(0.15, 0.5))
    for part, name, text in (
        ("Horizontal axis", "x_label", "Aspect $s_0 = b/a$"),
        ("Torus", "label", "Exact, $v_s = 10$ mm/s"),
        ("Measurements", "label", "Synthetic data"),
    ):
        choose(editor, 5, part)
        enter(editor, name, text)
    note = JOURNAL_FIGURE.panels[4].annotations[0].text
    annotate(editor, "arrow", note, at=(3.9, 1), to=(5.8, 2.5))


def test_it_is_made_in_the_window_and_exported(window, lab, tmp_path):
    lab.playback.set_playing(False)
    compose(window, lab)
    editor = opened(window)
    finish(editor)
    settle(lab)
    assert editor.problem.text() == ""
    click(window, "Export…")
    choose_file(window, tmp_path / "figure.pdf")

    (made,) = open_project(tmp_path / "figure.pdf").slides
    assert (made.subjects, made.figure, made.layout) == (
        JOURNAL_FIGURE.subjects,
        JOURNAL_FIGURE.figure,
        JOURNAL_FIGURE.layout,
    )
    for mine, shipped in zip(made.panels, JOURNAL_FIGURE.panels, strict=True):
        places = ([each.at for each in panel.annotations] for panel in (mine, shipped))
        assert np.array(next(places)) == pytest.approx(np.array(next(places)))
    assert all_words(drawn_page(made)) == all_words(drawn_page(JOURNAL_FIGURE))
