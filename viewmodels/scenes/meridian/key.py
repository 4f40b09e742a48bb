"""The key to a meridian picture: just the kinds of line that it has."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.primitives import Fills, Glyphs, Lines, Primitive, Style
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene


class KeyEntry(NamedTuple):
    label: str
    kind: type[Primitive]
    style: Style


_ENTRIES = (
    KeyEntry("open", Lines, styles.OPEN),
    KeyEntry("closed", Lines, styles.CLOSED),
    KeyEntry("dividing", Lines, styles.DIVIDING),
    KeyEntry("closed", Lines, styles.CLOSED_DASHED),
    KeyEntry("dividing", Lines, styles.DIVIDING_SOLID),
    KeyEntry("trapped fluid", Fills, styles.TRAPPED),
    KeyEntry("stagnation", Glyphs, styles.STAGNATION),
    KeyEntry("traction", Lines, styles.TRACTION),
    KeyEntry("spheres behind", Lines, styles.BEHIND),
)


def key_entries(planes: Iterable[PlaneScene]) -> list[KeyEntry]:
    drawn = {
        (type(primitive), primitive.style)
        for plane in planes
        for primitive in (*plane.under, *plane.over)
        if len(primitive.points if isinstance(primitive, Glyphs) else primitive[0])
    }
    entries = [entry for entry in _ENTRIES if entry[1:] in drawn]
    if all(entry.label != "closed" for entry in entries) and entries[:1] == [_ENTRIES[0]]:
        entries[0] = entries[0]._replace(label="streamline")
    return entries


def key_sample(entry: KeyEntry, centre: complex, reach: float) -> list[Primitive]:
    """A specimen that extends `reach` to each side of `centre`."""
    if entry.kind is Lines:
        return [Lines([centre + reach * np.array([-1, 1 + 0j])], entry.style)]
    if entry.kind is Fills:
        corners = centre + reach * np.array([-1 - 0.5j, 1 - 0.5j, 1 + 0.5j, -1 + 0.5j])
        return [Fills([corners], entry.style._replace(opacity=1.0))]
    return [Glyphs("ring", np.array([centre]), entry.style, 7.0)]
