"""The gallery's examples of a second body on the axis."""

from tanktread.physics import Cargo, Partner, Torus
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MeridianOptions,
    SpaceOptions,
)

CARGO = slide_of(
    Subject(Torus(5, company=Cargo(3.2, 0))),
    MeridianOptions(),
    CurvesOptions("speed", "cargo_radius", (0.05, 3.9), extras=frozenset({"marker"})),
    title="A cargo that helps",
    caption="The jet in the hole drives a held cargo forwards, so this one makes the swimmer 24 % "
    "faster. Drag it out of the hole, and it becomes a burden.",
)
BEAD = slide_of(
    Subject(Torus(2, company=Cargo(0.5, 1.5, held=False))),
    MeridianOptions(),
    SpaceOptions(layers=frozenset({"tracers"}), look=Viewpoint(azimuth=-48.0)),
    title="A bead is caught",
    caption="A free bead is sucked through the hole, trapped ahead and carried along. Drag it "
    "farther back, and it is left behind. It is kept on the axis.",
)
OVERTAKING = slide_of(
    Subject(Torus(5, company=Partner(2, 8))),
    MeridianOptions(layers=frozenset({"streamlines", "tracers"})),
    SpaceOptions(layers=frozenset({"tracers"}), look=Viewpoint(azimuth=-40.0)),
    title="One ring through another",
    caption="The small torus is the faster, and the large one's jet hurries it through the hole. "
    "They never leapfrog as smoke rings do, for they cannot change size.",
)
ALL = CARGO, BEAD, OVERTAKING
