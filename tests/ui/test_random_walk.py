"""``scripts/walk`` makes this long."""

import os

import pytest

from support.walk import Walker
from tanktread.physics import InputError

STEPS = int(os.environ.get("TANKTREAD_WALK_STEPS", "150"))
SEED = int(os.environ.get("TANKTREAD_WALK_SEED", "0"))
ONLY = os.environ.get("TANKTREAD_WALK_GESTURES", "").split()
STAGE = 50


def test_random_walk(window, qtbot, caplog, tmp_path):
    walker = Walker(window, SEED, tmp_path, ONLY)
    print(f"Seed {SEED}. If it crashes, its steps and its project are in {tmp_path}")
    with walker.explaining_failures():
        for done in range(STAGE, STEPS + 1, STAGE):
            with qtbot.captureExceptions() as raised:  # or they are told only after the last step
                walker.walk(STAGE)
                walker.check()
            assert not raised
            print(f"{done} steps")
            assert not caplog.records  # no error in a worker, and no warning from Qt or vispy


def test_a_failed_walk_tells_its_seed_and_its_swimmer(window, tmp_path):
    walker = Walker(window, 7, tmp_path, ["resize"])
    walker.walk(2)
    with pytest.raises(InputError) as failure, walker.explaining_failures():
        window.laboratory.workspace.subject.swimmer.changed({"aspect": 0})
    (note,) = failure.value.__notes__
    assert "Seed 7, step 2, resize: A = Experiment(Torus(aspect=2" in note
    assert (tmp_path / "steps.txt").read_text(encoding="utf-8").splitlines()[-1] in note
