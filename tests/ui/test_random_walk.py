"""``scripts/walk`` makes this long."""

import os

from support.walk import Walker
from tanktread.viewmodels.document.formats.project_json import to_json

STEPS = int(os.environ.get("TANKTREAD_WALK_STEPS", "150"))
SEED = int(os.environ.get("TANKTREAD_WALK_SEED", "0"))
STAGE = 50


def test_random_walk(window, qtbot, caplog):
    walker = Walker(window, SEED)
    for done in range(STAGE, STEPS + 1, STAGE):
        with qtbot.captureExceptions() as raised:  # or they would be told only after the last step
            walker.walk(STAGE)
            walker.check()
        assert not raised, to_json(window.laboratory.workspace.project)
        print(f"{done} steps")
        assert not caplog.records  # no error in a worker, and no warning from Qt or vispy
