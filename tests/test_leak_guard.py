from support.command import ROOT

PLANTED = """
import threading
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

kept = []

def test_thread(qtbot):
    threading.Thread(target=threading.Event().wait, name="planted", daemon=True).start()

def test_timer(qtbot):
    kept.append(QTimer(objectName="planted"))
    kept[-1].start(10**6)

def test_widget(qtbot):
    kept.append(QWidget(objectName="planted"))

def test_clean(qtbot):
    qtbot.addWidget(QWidget())
"""


def test_planted_leaks_fail(pytester, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "tests"))
    pytester.makepyfile(PLANTED)
    result = pytester.runpytest_subprocess("-p", "support.qt")
    result.assert_outcomes(passed=4, errors=3)
    result.stdout.fnmatch_lines(
        [f"*leaked: {kind} planted" for kind in ("thread", "timer", "widget")]
    )
