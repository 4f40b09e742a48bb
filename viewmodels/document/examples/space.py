"""The gallery's examples in 3D."""

from tanktread.physics import Gravity, Necklace, Torus
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import (
    FlightOptions,
    MeridianOptions,
    SpaceOptions,
    SteeringOptions,
)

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
CIRCLE = slide_of(
    Subject(Torus(2, steer=0.4), frame="lab"),
    SpaceOptions(layers=frozenset({"tracers", "poses"}), look=Viewpoint(azimuth=-24.0)),
    MeridianOptions(),
    title="The steered circle",
    caption="Its violet side rolls faster, and like a tank it turns away from that side. Fly it "
    "with I, J, K and L, or drag the handle on the ring.",
)
TUMBLING = slide_of(
    Subject(Torus(2, steer=0.6, gravity=Gravity(weight=5, righting=50)), frame="lab"),
    SpaceOptions(layers=frozenset({"poses"}), look=Viewpoint(azimuth=-24.0)),
    FlightOptions(until=200.0),
    title="The tumbling ring",
    caption="It is tail-heavy, which would keep its nose up, but its steering is too strong. Steer "
    "by 0.4, and it climbs aslant instead.",
)
BUBBLE = slide_of(
    Subject(Torus(3)),
    SpaceOptions(layers=frozenset({"bubble", "lines3d"}), look=Viewpoint(azimuth=-36.0)),
    SpaceOptions(layers=frozenset({"cut"}), look=Viewpoint(azimuth=-36.0)),
    title="The fluid that it carries",
    caption="Inside the bubble the streamlines close, so that fluid never leaves the torus.",
)
