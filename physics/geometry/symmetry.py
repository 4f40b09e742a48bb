"""The symmetries of a flow, as they show in one plane through the axis."""

from typing import NamedTuple


class Symmetry(NamedTuple):
    """The symmetries of a flow. None has a default, since assuming one could draw a wrong flow."""

    fore_aft: bool
    """The streamlines ahead of the swimmer mirror those behind it."""
    in_plane: bool
    """The plane is a mirror, so the fluid stays in it. If not, its velocity is a projection."""
    along_axis: bool
    """The axis is a streamline."""

    def __and__(self, other: "Symmetry") -> "Symmetry":
        """Return the symmetries that both have."""
        return Symmetry._make(mine and theirs for mine, theirs in zip(self, other, strict=True))
