"""The torus under a weight along its axis: the free swimmer, plus so much of the glider."""

from dataclasses import replace
from typing import Any

from tanktread.physics.core.loads import Sum, start_sum
from tanktread.physics.torus.solution import LINK_FORCE, OTHER_SPEED, TorusSolution, axial_load
from tanktread.physics.treading.swimmer import TreadingSwimmer


def under_load(free: TorusSolution, torus: TreadingSwimmer[Any]) -> TorusSolution:
    """Return the solution for `torus`, given that of the same torus with no weight."""
    load = axial_load(torus)
    sinking = load / free.drag if load else 0.0

    def with_towing(name: str) -> Sum:
        per_speed, natural = free._towed[name]
        return start_sum(free, name).plus(-sinking * per_speed, sinking * natural)

    sums = {
        "speed": start_sum(free, "speed").plus(-sinking),
        # By the reciprocal theorem, the motors' extra power is the load times the free speed.
        "power": start_sum(free, "power").plus(load * free.speed, load * free.scale("speed")),
        "hole_flux": with_towing("hole_flux"),
    }
    values: dict[str, Any] = {name: each.value for name, each in sums.items()}
    further = dict(free._further)
    if LINK_FORCE.name in further:
        of_cargo = load - torus.weighing.axial_weight
        sums[LINK_FORCE.name] = with_towing(LINK_FORCE.name).plus(of_cargo)
        sums[OTHER_SPEED.name] = sums["speed"]
        further |= {each.name: sums[each.name].value for each in (LINK_FORCE, OTHER_SPEED)}
    return replace(
        free,
        swimmer=torus,
        error=free.error * max(each.amplification for each in sums.values()),
        _scales=free._scales | {name: each.scale for name, each in sums.items()},
        _further=further,
        **values,
    )
