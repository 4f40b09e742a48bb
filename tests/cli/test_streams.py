"""The command line among other programs: pipes, full disks, viewers that hold files, and kills."""

import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from support.command import PROGRAM, run_program
from support.holding import held


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_pipe_gets_utf8_whatever_the_system_prefers():
    command = "sweep", "torus", "--aspect", "2:3:2", "--stroke", "1 + cos(2θ)"
    assert "2θ" in run_program(*command, PYTHONIOENCODING="cp1252").stdout


def test_a_closed_pipe_is_no_cause_for_complaint():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, "solve", "torus"], **pipes) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 1)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a device that is always full")
@pytest.mark.parametrize(
    "line", ["solve torus", "sweep torus --aspect 2:3:2", "export disks -o full.pdf"]
)
def test_a_full_disk_is_one_line(line):
    Path("full.pdf").symlink_to("/dev/full")
    with Path("/dev/full").open("wb") as full:
        result = subprocess.run([*PROGRAM, *line.split()], stdout=full, stderr=subprocess.PIPE)
    assert result.returncode in (1, 2)
    assert result.stderr.decode().strip().splitlines()[-1].endswith("no space left on device")
    assert b"Traceback" not in result.stderr


def test_an_export_is_kept_when_a_viewer_holds_the_old_one(tanktread):
    Path("flow.svg").write_text("old")
    with held(Path("flow.svg")):
        status, _, errors = tanktread("export disks -o flow.svg")
    assert status == 2
    assert "open in another program: the new one is kept beside it as flow.new.svg" in errors
    assert Path("flow.svg").read_text() == "old"
    assert b"</svg>" in Path("flow.new.svg").read_bytes()
    assert len(list(Path().iterdir())) == 2


def test_the_workers_of_a_sweep_end_when_it_is_killed():
    line = "sweep necklace --spheres 3:1000 --gap 0.01 --jobs 2 -o long.csv"
    with psutil.Popen([*PROGRAM, *line.split()]) as sweep:
        while len(sweep.children(True)) < 2 + (sys.platform != "win32"):  # and a resource tracker
            assert sweep.poll() is None
            time.sleep(0.1)
        time.sleep(2)  # so that they have been told what to run
        workers = sweep.children(True)
        sweep.kill()
    deadline = time.monotonic() + 90
    while (alive := list(filter(is_alive, workers))) and time.monotonic() < deadline:
        time.sleep(0.1)
    for each in alive:
        each.kill()
    assert not alive


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
