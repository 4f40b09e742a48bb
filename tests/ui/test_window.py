"""The real window, worked with the mouse and the keyboard."""

import threading

import pytest
from PySide6.QtCore import QLocale, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QLabel,
    QLineEdit,
    QSlider,
)

from support.driving import (
    LEFT,
    choose_in_sidebar,
    click,
    edit,
    pixels,
    press,
    settle,
    spin,
    type_into,
    wait_for,
    wheel,
)
from support.qt import running_timers, without_flow
from support.slides import changed, kinds, pane, parameter_row, plane, view
from tanktread.physics import Necklace, Torus
from tanktread.physics.core.swimmer import Swimmer
from tanktread.physics.necklace.multipoles import orders
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.ui.dialogs.crash import CrashReporter
from tanktread.ui.widgets.labels import NumberLabel, OptionalLabel
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.model.choices import MODE


def shown(window):
    cells = [cell for cell in window.results.cells if cell.isVisible()]
    return {cell.value.accessibleName(): cell.value.text() for cell in cells}


def test_it_opens_on_the_torus_and_switches_swimmers(window):
    assert shown(window)["Speed"] == "0.5347"
    assert "left" in window.results.sentence.text()

    click(window, "Necklace")
    assert (shown(window)["Speed"], shown(window)["Efficiency"]) == ("0.3707", "4.607 %")
    assert [each.name for each in window.sidebar.parameters.rows] == ["spheres", "gap"]

    choose_in_sidebar(window, "Glider")
    assert next(iter(shown(window))) == "Drag"
    click(window, "Disks")
    assert plane(window.laboratory).mode == "swimmer"
    assert shown(window)["Speed"] == "0.2500"
    assert not window.sidebar.choices[MODE].isVisible()


def test_a_drag_is_live_and_is_one_undo_step(window, lab):
    slider = parameter_row(window, "aspect").slider
    at = QPoint(9 + (slider.width() - 18) * slider.value() // 1000, 10)
    QTest.mousePress(slider, LEFT, pos=at)
    speeds, pictures = [shown(window)["Speed"]], [pixels(view(window, "meridian"))]
    for step in (5, 10, 15):
        QTest.mouseMove(slider, at + QPoint(step, 0))
        wait_for(lambda: shown(window)["Speed"] != speeds[-1])
        speeds.append(shown(window)["Speed"])
        pictures.append(pixels(view(window, "meridian")))
        assert (pictures[-1] != pictures[-2]).mean() > 0.1
    QTest.mouseRelease(slider, LEFT, pos=at + QPoint(15, 0))
    assert settle(lab).solved.solution.speed == lab.parameters.swimmer.solve().speed

    QTest.keyClick(slider, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    settle(lab)
    assert shown(window)["Speed"] == "0.5347"
    assert not window.menus.edit.undo.isEnabled()


@without_flow
def test_typing_in_a_comma_locale_and_typing_nonsense(window, lab):
    row = parameter_row(window, "aspect")
    QLocale.setDefault(QLocale(QLocale.Language.German))
    try:
        for text in ("3,2", " 3.2 ", "32e-1"):
            type_into(row.field, text)
            assert (lab.parameters.swimmer.aspect, row.field.text()) == (3.2, "3.2")
    finally:
        QLocale.setDefault(QLocale.c())
    good = settle(lab)
    type_into(row.field, "0.3")
    assert row.problem.isVisible()
    assert "1.001 to 10000" in row.problem.text()
    assert settle(lab).solved is good.solved
    type_into(row.field, "2")
    assert not row.problem.isVisible()


@without_flow
def test_a_typed_stroke(window, lab):
    row = parameter_row(window, "stroke")
    type_into(row.field, "1 + 0.5cos(2θ)")
    settle(lab)
    assert shown(window)["Speed"] == "0.6122"
    type_into(row.field, "theta")
    assert "jumps" in row.problem.text()
    assert row.field.text() == "theta"


@without_flow
def test_the_wheel_needs_the_focus_and_keys_move_whole_numbers(window, lab):
    click(window, "Necklace")
    slider = parameter_row(window, "spheres").slider
    wheel(slider, QPoint(20, 10), 1)
    assert lab.parameters.swimmer.spheres == 4
    slider.setFocus()
    wheel(slider, QPoint(20, 10), 1)
    QTest.keyClick(slider, Qt.Key.Key_Right)
    assert lab.parameters.swimmer.spheres == 6


def test_a_solvers_failure_is_a_message_over_the_last_good_picture(window, lab, monkeypatch):
    def fail(*_):
        raise ArithmeticError("planted")

    good = lab.flow.picture
    with monkeypatch.context() as patch:
        patch.setattr(Torus, "_attempt", fail)
        type_into(parameter_row(window, "aspect").field, "3")
        assert settle(lab) is good
    assert window.banner.isVisible()
    assert "planted" in window.banner.text()
    type_into(parameter_row(window, "aspect").field, "2.5")
    assert settle(lab) is not good
    assert not window.banner.isVisible()


@pytest.mark.parametrize(
    ("spheres", "shown"), [(12, "A draft is shown"), (600, "The last good one is shown")]
)
def test_a_refusal_stays_though_the_panels_are_resized(window, lab, monkeypatch, spheres, shown):
    """Only the fine solve of the smaller ring would take too long."""
    monkeypatch.setattr(orders, "MAX_SECONDS", 1)
    said = []
    lab.flow.problem_changed.connect(said.append)
    necklace = Necklace(spheres=spheres, gap=0.01, spins=(0, *[1] * (spheres - 1)))
    lab.workspace.put("Test", changed(lab.workspace.slide, swimmer=necklace))
    wait_for(lambda: "" in said or (said and lab.settled))
    window.resize(1200, 700)
    wait_for(lambda: "" in said or lab.settled)
    assert all("the limit is 1 s" in each for each in said)
    assert shown in window.banner.text()
    edit(lab, swimmer=Necklace())
    assert not window.banner.isVisible()


@without_flow
def test_a_notice_leaves_the_slide_as_it_is(window):
    window.menus.slides.strip.setChecked(True)
    QTest.qWait(50)
    place = window.slide_view.geometry()
    window.show_problem("one line\nand another")
    QTest.qWait(50)
    assert window.slide_view.geometry() == place
    assert (
        window.childAt(window.banner.mapTo(window, window.banner.rect().center())) is window.banner
    )


@without_flow
def test_a_talk_has_the_whole_window(window):
    window.show_problem("hidden from the audience")
    window.presenter.present.trigger()
    wait_for(lambda: window.slide_view.size() == window.size())


@without_flow
def test_results_copy_with_all_their_digits(window):
    window.menus.edit.copy_results.trigger()
    name, value, unit = QApplication.clipboard().text().splitlines()[0].split("\t")
    assert (name, unit) == ("Speed", "vₛ")
    assert float(value) == pytest.approx(Torus().solve().speed, 1e-11)


@pytest.mark.parametrize("rest", ["pause", "hide", "minimise"])
def test_at_rest_no_timer_runs(window, lab, rest):
    click(window, "Play")
    wait_for(lambda: lab.playback.elapsed > 0)
    {
        "pause": lambda: click(window, "Pause"),
        "hide": window.hide,
        "minimise": lambda: window.setWindowState(Qt.WindowState.WindowMinimized),
    }[rest]()
    wait_for(lambda: not running_timers())
    elapsed = lab.playback.elapsed
    spin(0.1)
    assert lab.playback.elapsed == elapsed
    assert not lab.runner.busy


@pytest.mark.parametrize("swimmer", ["Torus", "Necklace", "Disks"])
def test_nothing_is_clipped_and_every_control_has_a_name(window, swimmer):
    click(window, swimmer)
    assert (window.width(), window.height()) == (1366, 738)
    assert (
        window.sidebar.widget().size().boundedTo(window.sidebar.size())
        == window.sidebar.widget().size()
    )
    for text in window.findChildren(QLabel):
        if text.isVisible() and not (text.wordWrap() or isinstance(text, OptionalLabel)):
            assert text.fontMetrics().horizontalAdvance(text.text()) <= text.width(), text.text()
    for kind in (QAbstractButton, QSlider, QComboBox, QLineEdit):
        for control in window.findChildren(kind):
            if control.isVisible() and not isinstance(control.parent(), QComboBox):
                assert control.accessibleName() or control.text()


def test_theme_and_layout_are_remembered(window, lab, settings):
    dark = pixels(window).mean()
    window.appearance.choose("light")
    assert pixels(window).mean() > dark + 100
    window.resize(1200, 700)
    window.close()
    again = MainWindow(lab, settings)
    assert (again.appearance.theme.name, again.width()) == ("light", 1200)
    again.deleteLater()


def test_many_panes_never_enlarge_the_window(window, lab):
    window.menus.slides.strip.trigger()
    click(window, "Experiment")
    click(window, "Real units")
    edit(lab, panes=("meridian", "space", "curves", "profile", "stroke", "sketch"))
    assert (window.width(), window.height()) == (1366, 738)


@without_flow
def test_an_unexpected_error_is_shown_once_with_details_to_copy(window, tmp_path):
    reporter = CrashReporter(window, tmp_path / "log")
    error = ZeroDivisionError("planted")
    reporter.report(type(error), error, None)
    click(window, "Copy Details")
    assert "ZeroDivisionError: planted" in QApplication.clipboard().text()
    reporter.box.close()
    reporter.report(type(error), error, None)
    assert not reporter.box.isVisible()


@pytest.mark.parametrize("control", ["aspect slider", "aspect field", "stroke field"])
@without_flow
def test_keys_still_work_after_the_focused_control_has_gone(window, lab, control):
    name, part = control.split()
    getattr(parameter_row(window, name), part).setFocus()
    lab.parameters.choose("necklace")
    press(window, Qt.Key.Key_3)
    assert lab.parameters.swimmer.name == "disks"


def test_it_fits_a_full_hd_screen_at_200_percent(window, lab):
    window.resize(960, 510)
    for swimmer, panes in (Torus(), ("meridian", "space")), (Necklace(), ("space", "steering")):
        edit(lab, swimmer=swimmer, panes=panes)
        assert window.size().toTuple() == (960, 510)


@pytest.mark.starts_on(panes=("space", "stroke"))
def test_a_view_that_the_new_swimmer_lacks_stays_and_says_so(window, lab):
    click(window, "Necklace")
    assert kinds(lab.workspace.slide) == ["space", "stroke"]
    assert "no stroke" in pane(window, "stroke").remark.text()
    click(window, "Disks")
    assert "of the best" in pane(window, "stroke").remark.text()


def test_the_status_bar_says_when_the_numbers_are_still_those_of_before(window, lab, monkeypatch):
    gate, solve = threading.Event(), Swimmer.solve_quietly
    monkeypatch.setattr(Swimmer, "solve_quietly", lambda *given: gate.wait() and solve(*given))
    try:
        lab.parameters.set_value(ASPECT, 3.3)
        wait_for(lambda: window.status.accuracy.text() == "Solving…")
    finally:
        gate.set()
    settle(lab)
    assert window.status.accuracy.text().startswith("Order")


def test_a_long_result_takes_the_room_that_it_needs_but_never_widens_the_window(window, lab):
    window.resize(1366, 768)
    edit(lab, swimmer=Necklace(4, 0.5, (0, 1, 1, 1)))
    narrowest = window.minimumSizeHint().width()
    edit(lab, swimmer=Necklace(260, 67.36, (0, *[1] * 259)))
    assert shown(window)["Efficiency"] == "5.428×10⁻⁸ %"
    for cell in window.results.cells:
        assert cell.value.width() >= cell.value.sizeHint().width()
    assert window.minimumSizeHint().width() == narrowest


@without_flow
def test_a_number_without_room_still_shows_its_exponent(window):
    def picture(text):
        number = NumberLabel("value")
        number.setText(text)
        number.setFixedSize(60, 24)
        return number.grab().toImage()

    assert picture("2.845×10⁻⁵") == picture("2.845×10⁻⁵")
    assert picture("2.845×10⁻⁵") != picture("2.845×10⁻⁶")
