"""Writes the example talk. Run it again after changing a slide here."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from tanktread.physics import Disks, Necklace, Torus, Tube, Wall
from tanktread.viewmodels.document.formats.storage import save_project
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.layout import Cell, Layout, one_row
from tanktread.viewmodels.document.model.looks import Viewpoint, Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MeridianOptions,
    ProfileOptions,
    SpaceOptions,
    SteeringOptions,
    TextOptions,
    ViewOptions,
)

TARGET = Path(__file__).resolve().parents[1] / "resources" / "examples" / "talk.tanktread"
LINES = frozenset({"streamlines", "tracers"})
NO_AXES = SpaceOptions().scenery - {"axes"}
ASPECT = TalkOptions(sliders=("aspect",))


def beside(
    subject: Subject, view: ViewOptions, *lines: str, wide: float = 1.3, **more: Any
) -> Slide:
    """Text on the left, and a view that is `wide` times as wide on the right."""
    slide = slide_of(subject, TextOptions("\n".join(lines)), view, **more)
    return replace(slide, layout=one_row([1.0, wide]))


def annotated(slide: Slide, index: int, *annotations: Annotation) -> Slide:
    panel = slide.panels[index]
    drawn = tuple(replace(each, plot=panel.view.plotted) for each in annotations)
    return slide.with_panels(replace(panel, annotations=drawn))


def arrow(start: tuple[float, float], end: tuple[float, float], text: str) -> Annotation:
    return Annotation("arrow", start, end, text)


OPENING = (
    beside(
        Subject(Necklace(8, 0.5)),
        SpaceOptions(look=Viewpoint(azimuth=-40.0), scenery=NO_AXES),
        "# Swimming like a smoke ring",
        "Purcell's toroidal swimmer",
        "",
        "*after Leshansky and Kenneth, Physics of Fluids (2008)*",
        wide=1.1,
        notes="Half a minute. A swimmer that never changes its shape, in a world with no inertia. "
        "All that follows is solved live, so invite questions.",
    ),
    beside(
        Subject(frame="lab"),
        # With no arrows, which would give away the answer to the next slide's question.
        SpaceOptions(look=Viewpoint(azimuth=-36.0), scenery=NO_AXES - {"arrows"}),
        "- A microbe has no inertia:",
        r"$$\mu \nabla^2 \mathbf{v} = \nabla p$$",
        "- So a stroke that *retraces itself* goes nowhere.",
        "- Purcell's way out: a skin that **keeps rolling**.",
        title="A small swimmer cannot coast",
        talk=TalkOptions(flaps=True),
        notes="One minute. Time does not appear in the equation, so whatever a stroke gains on the "
        "way out it loses on the way back. A surface that rolls never comes back.",
    ),
    beside(
        Subject(mode="pump"),
        SpaceOptions(layers=frozenset(), look=Viewpoint(azimuth=-36.0), scenery=NO_AXES),
        "- The skin rolls at $v_s$.",
        "- It goes left through the hole, and right round the outside.",
        "",
        "**If we let go, which way does it swim?**",
        title="A ring that turns itself inside out",
        talk=TalkOptions(buttons=frozenset({"answer"})),
        notes="Forty seconds. The ring is held. Ask the room: most expect the jet through the hole "
        "to drive it to the right, as a rocket's would.",
    ),
    annotated(
        beside(
            Subject(),
            MeridianOptions("none", layers=LINES | {"trapped"}, look=Viewport(0, 0, 3.7)),
            "- The ring, cut in half.",
            "- Its *aspect* is $s_0 = b/a$.",
            "- The outside pushes fluid to the right, so it swims left, at **{A.speed:2}**.",
            "- It carries the hatched fluid with it.",
            title="The outside wins",
            talk=replace(ASPECT, buttons=frozenset({"reverse"}), dye=True),
            notes="One minute. We ride with the swimmer, so the fluid streams past. The dye is "
            "smeared, but never leaves the hatching. Press Reverse, and it unmixes.",
        ),
        1,
        Annotation("a", (0.8, 2.8)),
        Annotation("b", (-2.2, 1.0)),
    ),
)

_PARTS = {
    "A": (
        "pump",
        "**Held**, it pulls with\n{A.pump_force:3}.",
    ),
    "B": ("glider", "**Frozen** and towed,\nit drags {B.drag:3}."),
    "C": ("swimmer", "**Free**, it swims at\nthe ratio, {C.speed:3}."),
}
_PRESSURE = MeridianOptions("pressure", layers=frozenset({"streamlines"}), look=Viewport(0, 0, 7))
_FAR_FLOW = {
    letter: (Annotation("note", (0.0, 5.4), text=words),)
    for letter, words in zip("ABC", ("rightwards →", "← leftwards", "nearly still"), strict=True)
}
WHY = (
    Slide(
        # Seen from the lab, the first two are opposite and the third has no far field.
        tuple(Subject(Torus(), mode, "lab", letter=k) for k, (mode, _) in _PARTS.items()),  # type: ignore[arg-type]
        (
            *(
                Panel(_PRESSURE, (letter,), 1, 1, annotations=_FAR_FLOW[letter])
                for letter in _PARTS
            ),
            *(Panel(TextOptions(words, centred=True)) for _, words in _PARTS.values()),
        ),
        Layout((4.2, 1.0), (1.0,) * 3, tuple(Cell(*divmod(k, 3)) for k in range(6))),
        title="Pump + $U$ × glider = swimmer",
        notes="One minute. Now the far fluid rests. Stokes flow is linear, so flows add. The free "
        "swimmer is the sum that feels no force, so its speed is the pull over the drag. The "
        "colours are pressure: those of the first two are opposite, and cancel far away.",
    ),
    annotated(
        beside(
            Subject(Torus(1.5), "glider"),
            MeridianOptions("none", layers=frozenset({"traction"}), look=Viewport(0.25, 1.47, 1.8)),
            "- Arrows: the drag $\\mathbf{f}$ on the *frozen* ring.",
            "- Skin that moves at $\\mathbf{u}$ pushes in proportion:",
            r"$$U = \frac{\int \mathbf{u} \cdot \mathbf{f}\,dS}{\mathrm{drag}}$$",
            title="Why? The hole is sheltered",
            notes="One minute. This is the reciprocal theorem. The hole is sheltered from the "
            "stream, so it has little grip.",
        ),
        1,
        Annotation("note", (0.0, 2.73), text="outside: a good grip"),
        Annotation("note", (0.0, 0.2), text="hole: a poor one"),
    ),
    annotated(
        beside(
            Subject(),
            CurvesOptions(span=(1.001, 10.0), extras=frozenset({"marker"})),
            "- As the hole closes, $U$ nears **two thirds** of $v_s$.",
            "- In a thin ring, inside and outside nearly cancel.",
            "- At aspect {A.aspect:2} it swims at {A.speed:2}.",
            title="Fat is fast",
            talk=ASPECT,
            plays=(Play("aspect", 1.05, 8.0),),
            notes="Forty seconds. The slider plays by itself. P stops it, and you can drag the "
            "marker along the curve.",
        ),
        1,
        arrow((4.5, 0.667), (1.15, 0.667), "two thirds"),
    ),
)

_BEST = annotated(
    slide_of(
        Subject(Torus(2, "optimal")),
        MeridianOptions("none", layers=LINES, look=Viewport(0.0, 1.7, 2.1)),
        ProfileOptions("stroke"),
        title="The best stroke runs backwards in the hole",
        caption="Then both sides push the same way.",
        talk=TalkOptions(results=("speed", "efficiency")),
        notes="One minute. The paper leaves this open. Speed is linear in the stroke and power is "
        "quadratic, so the best is one linear solve.",
    ),
    0,
    Annotation("note", (0.0, 3.45), text="outside →"),
    Annotation("note", (0.0, 0.5), text="hole →"),
)
STROKES = (
    beside(
        Subject(Torus(1.5)),
        CurvesOptions(
            "efficiency",
            span=(1.001, 4.0),
            others=(Torus(stroke="inextensible"), Torus(stroke="extensible")),
            extras=frozenset(),
        ),
        "- *Efficiency*: the power to tow it, over the power to swim.",
        "- The *stroke* is the skin's speed at each place.",
        "- Skin that cannot stretch races through the hole, and wastes power.",
        wide=1.5,
        title="The stroke sets the efficiency",
        notes="One minute. The speed depends on the outside, but the cost on the whole surface. "
        "A skin that stretches can dawdle in the hole.",
    ),
    annotated(_BEST, 1, arrow((180.0, 0.45), (180.0, -0.35), "hole")),
    annotated(
        beside(
            Subject(Torus(1.001, "optimal")),
            CurvesOptions(
                "efficiency", span=(1.001, 4.0), log_y=True, extras=frozenset({"marker", "rivals"})
            ),
            "- With no hole, the best stroke reaches\u00a0**{A.efficiency:3}**.",
            "- The dotted lines are other swimmers.",
            wide=1.9,
            title="Ten times as efficient as a bacterium",
            notes="Forty seconds. The best stroke stays efficient even for a thin ring.",
        ),
        1,
        arrow((2.2, 0.267), (1.08, 0.267), "about 27 %"),
    ),
)

ROBOTS = (
    beside(
        Subject(Necklace(4, 0.087)),
        SpaceOptions(layers=frozenset({"rival"})),
        "- A skin that stretches is hard to make.",
        "- Spheres with motors are not.",
        "- This necklace of {A.spheres} swims at {A.speed:2}, behind the torus of its aspect.",
        wide=1.7,
        title="One that could be built",
        talk=TalkOptions(sliders=("spheres",)),
        notes="Fifty seconds. Move the slider to add spheres: four is the best number.",
    ),
    slide_of(
        Subject(Necklace(6, 0.5, (1, 1, 1, 0, 1, 1)), frame="lab"),
        SpaceOptions(scenery=NO_AXES),
        SteeringOptions(),
        layout=one_row([1.25, 1.0]),
        title="Stop one motor, and it turns",
        caption="On each sphere, its spin. Beside it, the torque that its motor must give.",
        talk=TalkOptions(results=("speed", "turning_radius")),
        notes="Fifty seconds. Fly it with I, J, K and L, and change its speed with W and S. Click "
        "a sphere to stop or reverse it.",
    ),
    beside(
        Subject(Disks(1.001)),
        MeridianOptions("none", layers=LINES),
        "- In two dimensions, two disks roll on each other.",
        "- Touching or apart, they swim at exactly",
        r"$$U = \frac{v_s}{2 s_0}$$",
        "- At $s_0$ = {A.aspect:3} that is {A.speed:3}.",
        title="The flat version has a closed form",
        talk=ASPECT,
        notes="Forty seconds. Pull them apart with the slider, and let the room check the formula.",
    ),
)

BEYOND = (
    replace(
        slide_of(
            Subject(Torus(1.1, "optimal", elongation=5)),
            SpaceOptions(look=Viewpoint(azimuth=-36.0), scenery=NO_AXES),
            CurvesOptions("efficiency", "elongation", (0.5, 10.0), extras=frozenset({"marker"})),
            title="A long tread beats being towed",
            talk=TalkOptions(results=("efficiency",), sliders=("elongation",)),
            notes="Fifty seconds. The paper tries only circles. Stretch the section along the "
            "axis, and past an elongation of 4.3 the best stroke takes less power than a tow.",
        ),
        layout=one_row([1.0, 1.1]),
    ),
    beside(
        Subject(Torus(2, surroundings=Tube(0.1))),
        MeridianOptions("none", layers=LINES, look=Viewport(0, 0, 3.7)),
        "- In an artery, the jet through the hole must return round the outside.",
        "- Below a clearance of 0.24 it cannot, and the ring **reverses**.",
        "- At {A.clearance:2} its speed is **{A.speed:2}**.",
        wide=1.5,
        title="In a narrow tube it swims backwards",
        talk=TalkOptions(sliders=("clearance",)),
        notes="One minute. Now the rocket's intuition is right. Widen the tube with the slider, "
        "and watch the stream stop and turn round.",
    ),
    slide_of(
        Subject(Torus(2, surroundings=Wall(1))),
        MeridianOptions("none", layers=LINES, look=Viewport(0.8, 0, 4.2)),
        CurvesOptions("speed", "clearance", (0.05, 8.0), extras=frozenset({"marker"})),
        title="It slows to a halt before a wall",
        is_held=True,
        talk=TalkOptions(results=("speed",), sliders=("clearance",)),
        notes="Forty seconds. One radius away it has lost half of its speed. Closer in, the speed "
        "falls in proportion to the gap, so it never arrives.",
    ),
)

_BUBBLE = SpaceOptions(
    layers=frozenset({"bubble", "lines3d"}), look=Viewpoint(azimuth=-36.0), scenery=NO_AXES
)
_SUMMARY = TextOptions(
    "- A surface that keeps rolling swims, and the **outside** sets the way.\n"
    "- A fat ring reaches **two thirds** of its skin's speed.\n"
    "- The best stroke is **27\u00a0%** efficient.\n"
    "- A necklace can be built, and steered.\n"
    "- Long treads beat towing. Tubes can reverse them."
)
CLOSING = Slide(
    (Subject(Torus(3)),),
    (Panel(_SUMMARY), Panel(_BUBBLE)),
    title="The outside pushes, and the inside pays",
    notes="Half a minute. For questions, jump back to any slide: all of them are live.",
)

if __name__ == "__main__":
    save_project(Project((*OPENING, *WHY, *STROKES, *ROBOTS, *BEYOND, CLOSING)), TARGET)
