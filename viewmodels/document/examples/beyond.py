"""The gallery's examples that go beyond the paper: long treads, drawn sections and tubes."""

from tanktread.physics import Outline, Torus, Tube
from tanktread.viewmodels.document.edits.sections import SLEEVE_ASPECT
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import CurvesOptions, MapOptions, MeridianOptions

LONG_TREAD = slide_of(
    Subject(Torus(1.1, "optimal", elongation=5)),
    MeridianOptions(look=Viewport(0.0, 0.0, 7.5)),
    CurvesOptions(
        "efficiency",
        "elongation",
        (0.5, 10.0),
        others=(Torus(1.1),),
        extras=frozenset({"marker"}),
    ),
    title="Cheaper than being towed",
    caption="Stretched along its axis, the best tread passes 100 % at an elongation of 4.3. It "
    "then swims for less power than it would take to tow it.",
)
SLEEVE = Slide(
    (
        Subject(Torus(SLEEVE_ASPECT, outline=Outline("sleeve"))),
        Subject(Torus(1.188, outline=Outline({1: 1.3636, -1: -0.4194})), letter="B"),
    ),
    tuple(
        Panel(
            MeridianOptions(look=Viewport(0.0, 0.0, 7.2)), (letter,), look_group=1, colour_group=1
        )
        for letter in "AB"
    ),
    title="A sleeve beats the best ellipse",
    caption="With the same volume, and no tip sharper than a/2, the sleeve (A) has 45 % efficiency "
    "and the best ellipse (B) 19 %. To try for more, press Draw under Drawn section, second body.",
)
REVERSAL = slide_of(
    Subject(Torus(2, surroundings=Tube(0.5))),
    MapOptions("speed", "aspect", "clearance", (1.2, 6.0), (0.05, 5.0)),
    title="Where a tube reverses it",
    caption="Below the line of zero speed, the tube is so narrow that the torus swims backwards.",
)
EITHER_SIDE = Slide(
    (
        Subject(Torus(2, surroundings=Tube(1))),
        Subject(Torus(2, surroundings=Tube(0.1)), letter="B"),
    ),
    tuple(Panel(MeridianOptions(), (letter,), look_group=1, colour_group=1) for letter in "AB"),
    title="Forwards and backwards in a tube",
    caption="With room outside (A), the jet through the hole returns round the ring. Without (B), "
    "it has no way back, and drives the torus the other way. Drag the tube's wall.",
)
ALL = LONG_TREAD, SLEEVE, REVERSAL, EITHER_SIDE
