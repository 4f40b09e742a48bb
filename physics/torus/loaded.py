"""The torus under a weight along its axis: the free swimmer, plus so much of the glider."""

from dataclasses import replace
from typing import Any

from tanktread.physics.core.loads import start_sum
from tanktread.physics.torus.solution import TorusSolution
from tanktread.physics.treading.swimmer import TreadingSwimmer


def under_load(free: TorusSolution, torus: TreadingSwimmer[Any]) -> TorusSolution:
    """Return the solution for `torus`, given that of the same torus with no weight."""
    load = torus.weighing.axial_weight
    sinking, (towed_flux, hole_area) = load / free.drag, free._towed_flux
    sums = {
        "speed": start_sum(free, "speed").plus(-sinking),
        # By the reciprocal theorem, the motors' extra power is the load times the free speed.
        "power": start_sum(free, "power").plus(load * free.speed, load * free.scale("speed")),
        "hole_flux": start_sum(free, "hole_flux").plus(-sinking * towed_flux, sinking * hole_area),
    }
    values: dict[str, Any] = {name: each.value for name, each in sums.items()}
    return replace(
        free,
        swimmer=torus,
        error=free.error * max(each.amplification for each in sums.values()),
        _scales=free._scales | {name: each.scale for name, each in sums.items()},
        **values,
    )
