"""The gallery's examples in 3D."""

from tanktread.physics import Necklace, Torus
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import SpaceOptions, SteeringOptions

NECKLACE = slide_of(
    Subject(Necklace(8, 0.5)),
    SpaceOptions(
        layers=frozenset({"tracers", "lines3d"}), look=Viewpoint(azimuth=-40.0, orbits=True)
    ),
    title="The spinning necklace",
    caption="Each sphere spins on its axle. Their outer sides grip the fluid best, so it swims.",
)
RACE = Slide(
    (
        Subject(Necklace(4, 0.087)),
        Subject(Necklace(8, 0.087), letter="B"),
        Subject(Torus(2), letter="C"),
    ),
    (Panel(SpaceOptions(), ("A", "B", "C")),),
    title="A race",
    caption="All three move their surfaces equally fast, yet the torus wins.",
)
STEERING = slide_of(
    Subject(Necklace(6, 0.5, (1, 1, 1, 0, 1, 1)), frame="lab"),
    SpaceOptions(),
    SteeringOptions(),
    title="Steering the necklace",
    caption="With one motor stopped it swims in a circle. Click a sphere, or fly it with keys.",
)
BUBBLE = slide_of(
    Subject(Torus(3)),
    SpaceOptions(layers=frozenset({"bubble", "lines3d"}), look=Viewpoint(azimuth=-36.0)),
    SpaceOptions(layers=frozenset({"cut"}), look=Viewpoint(azimuth=-36.0)),
    title="The fluid that it carries",
    caption="Inside the bubble the streamlines close, so that fluid never leaves the torus.",
)
