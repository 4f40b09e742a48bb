"""``scripts/walk`` makes this long."""

import os

from support.walk import Walker

STEPS = int(os.environ.get("TANKTREAD_WALK_STEPS", "150"))
SEED = int(os.environ.get("TANKTREAD_WALK_SEED", "0"))
STAGE = 50


def test_random_walk(window, caplog):
    walker = Walker(window, SEED)
    for done in range(STAGE, STEPS + 1, STAGE):
        walker.walk(STAGE)
        walker.check()
        print(f"{done} steps")
        assert not caplog.records  # no error in a worker, and no warning from Qt or vispy
