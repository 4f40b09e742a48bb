"""The gallery's examples of the necklace near a wall."""

from tanktread.physics import Necklace, Torus, Wall
from tanktread.viewmodels.document.model.looks import Focus, Viewpoint
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import ApproachOptions, CurvesOptions, SpaceOptions

_FROM_THE_SIDE = SpaceOptions(
    look=Viewpoint(Focus((0.0, -1.2, 0.0), 5.6), azimuth=-20.0, elevation=16.0)
)
_HEAD_ON = Necklace(4, 0.5, surroundings=Wall(3))

FAN = slide_of(
    Subject(Necklace(4, 0.5, surroundings=Wall(2, 80)), frame="lab"),
    _FROM_THE_SIDE,
    ApproachOptions(),
    title="Which approaches escape",
    caption="A wall turns away a necklace that comes in flat, but a steep one comes nearer "
    "than the solver can follow. Drag a sphere to place it, and fly with I J K L.",
)
HOVER = slide_of(
    Subject(_HEAD_ON),
    _FROM_THE_SIDE,
    CurvesOptions(
        "speed",
        "clearance",
        (0.1, 10.0),
        log_x=True,
        others=(Torus(round(_HEAD_ON.aspect, 3), surroundings=Wall(3)),),
        extras=frozenset({"marker"}),
    ),
    title="Hovering over a wall",
    caption="Head-on, the necklace stops at clearance 0.266, and from nearer it backs away. The "
    "torus of the same aspect only slows.",
)
ALL = FAN, HOVER
