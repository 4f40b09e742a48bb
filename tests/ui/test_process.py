"""The whole program, started and closed in unfriendly places."""

import json
import os
import subprocess
import sys

import pytest

from tanktread.physics import Torus
from tanktread.viewmodels.document.formats.storage import save_project
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.subject import Subject

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the folders are Linux's")

# Reports its first picture, does what it is told, and closes as a user who does not save.
PROGRAM = """
import json, sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox
from tanktread.main import main
from tanktread.physics import Necklace
from tanktread.ui.export.jobs import export_by_name
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.document.model.views import CurvesOptions

def boxes(window):
    return [box for box in window.findChildren(QMessageBox) if box.isVisible()]

def leave(window):
    for box in boxes(window):
        next(each for each in box.buttons() if each.text() in ("Quit", "Don't Save")).click()
    if not boxes(window):
        window.close()
    QTimer.singleShot(50, lambda: leave(window))

def watch(window):
    lab = window.laboratory
    if not lab.flow.settled:
        return QTimer.singleShot(50, lambda: watch(window))
    seen = window.results.cells[0].value.text(), window.banner.text(), len(boxes(window))
    print(json.dumps(seen), flush=True)
    exec(sys.stdin.readline())
    QTimer.singleShot(1500, lambda: leave(window))

show = MainWindow.show
MainWindow.show = lambda self: (show(self), watch(self))
sys.exit(main())
"""
UNHARMED = ["0.5347", "", 0]


@pytest.fixture
def start(qapp_args, tmp_path):
    started = []

    def start(home=tmp_path, *arguments):
        environment = {name: value for name, value in os.environ.items() if name[:4] != "XDG_"}
        started.append(
            subprocess.Popen(
                [sys.executable, "-c", PROGRAM, *arguments],
                env=environment | {"HOME": str(home)},
                cwd=tmp_path,
                text=True,
                **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE),
            )
        )
        return started[-1]

    yield start
    for program in started:
        program.kill()
        program.communicate()


def first_sight(program):
    return json.loads(program.stdout.readline())


def finish(program, last_deed=""):
    # The pipes close only when every process that it started has ended too.
    _, errors = program.communicate(last_deed + "\n", timeout=120)
    assert "Traceback" not in errors
    assert program.returncode == 0, errors


@pytest.mark.parametrize(
    "content",
    [b"\xff\x00[[=\n" * 99, b"[General]\ntheme=1, 2\ngeometry=@ByteArray(x)\nrecent=@Size(1 2)\n"],
    ids=["noise", "wrong types"],
)
def test_broken_settings(start, tmp_path, content):
    settings = tmp_path / ".config" / "Tanktread" / "Tanktread.conf"
    settings.parent.mkdir(parents=True)
    settings.write_bytes(content)
    program = start()
    assert first_sight(program) == UNHARMED
    finish(program)


def test_a_home_that_cannot_be_written(start, tmp_path):
    (tmp_path / "file").touch()  # which stops even root from making folders
    program = start(tmp_path / "file")
    speed, warning, boxes = first_sight(program)
    assert (speed, boxes) == ("0.5347", 0)
    assert "would not survive a crash" in warning
    finish(program, "lab.parameters.choose('disks')")


@pytest.mark.parametrize("name", ["Zoë.tanktread", "Zo\udceb.tanktread"], ids=["UTF-8", "Latin-1"])
def test_qt_is_told_of_the_file_or_macos_would_open_it_twice(start, tmp_path, name):
    save_project(Project((Slide((Subject(Torus(3)),)),)), tmp_path / name)
    program = start(tmp_path, name)
    assert first_sight(program) == [f"{Torus(3).solve().speed:.4f}", "", 0]
    known = name.replace("\udceb", "?")
    finish(program, f"assert QApplication.arguments()[1:] == [{known!a}]")


def test_a_second_copy_leaves_the_first_ones_unsaved_work_alone(start, tmp_path):
    first = start()
    assert first_sight(first) == UNHARMED
    unsaved = tmp_path / ".local/share/Tanktread/Tanktread/unsaved"
    (lock,) = unsaved.glob("*.lock")
    lock.with_suffix("").write_text("the first copy's work")
    second = start()
    assert first_sight(second) == UNHARMED
    finish(second)
    assert lock.with_suffix("").read_text() == "the first copy's work"
    finish(first)
    assert not [*unsaved.iterdir()]


WORK = {
    "solve": "lab.workspace.edit_subject('', swimmer=Necklace(4, 0.01, (1, 0, 1, 1)))",
    "sweep": "lab.parameters.choose('necklace'); lab.panels.add(CurvesOptions)",
    "movie": "lab.exports.start(m := 'a.mp4', export_by_name, lab.workspace.slide, m, "
    "MovieOptions(60))",
}


@pytest.mark.parametrize("work", WORK)
def test_closing_in_the_middle_of_work(start, tmp_path, work):
    program = start()
    first_sight(program)
    finish(program, WORK[work])
    assert not [*tmp_path.glob("*mp4*"), *tmp_path.rglob("*.tanktread")]
