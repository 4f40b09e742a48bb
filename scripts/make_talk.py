"""Writes the example talk. Run it again after changing a slide here."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from tanktread.physics import Disks, Necklace, Torus
from tanktread.viewmodels.document.annotations import Annotation
from tanktread.viewmodels.document.formats.storage import save_project
from tanktread.viewmodels.document.layout import Cell, Layout, one_row
from tanktread.viewmodels.document.looks import Viewpoint, Viewport
from tanktread.viewmodels.document.panel import Panel
from tanktread.viewmodels.document.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.subject import Subject
from tanktread.viewmodels.document.talk import TalkOptions
from tanktread.viewmodels.document.views import (
    CurvesOptions,
    MeridianOptions,
    ProfileOptions,
    SketchOptions,
    SpaceOptions,
    SteeringOptions,
    TextOptions,
    ViewOptions,
)

TARGET = Path(__file__).resolve().parents[1] / "resources" / "examples" / "talk.tanktread"
LINES = frozenset({"streamlines", "tracers"})
MAXIMA = frozenset({"maxima"})
MARKED = "#e8399b"
ASPECT = TalkOptions(sliders=("aspect",))


def beside(
    subject: Subject, view: ViewOptions, *lines: str, wide: float = 1.3, **more: Any
) -> Slide:
    """Text on the left, and a view that is `wide` times as wide on the right."""
    slide = slide_of(subject, TextOptions("\n".join(lines)), view, **more)
    return replace(slide, layout=one_row([1.0, wide]))


def annotated(slide: Slide, index: int, *annotations: Annotation) -> Slide:
    return slide.with_panels(replace(slide.panels[index], annotations=annotations))


OPENING = (
    beside(
        Subject(Necklace(8, 0.5)),
        SpaceOptions(layers=frozenset({"tracers", "lines3d"}), look=Viewpoint(azimuth=-40.0)),
        "# Swimming like a smoke ring",
        "Purcell's toroidal swimmer",
        "",
        "*after Leshansky and Kenneth, Physics of Fluids (2008)*",
        wide=1.1,
        notes="Half a minute. A swimmer that never changes its shape, in a world with no inertia. "
        "All that follows is solved live, so invite questions.",
    ),
    beside(
        Subject(),
        SketchOptions("purcell"),
        "- A microbe has no inertia:",
        r"$$\mu \nabla^2 \mathbf{v} = \nabla p$$",
        "- So a stroke that *retraces itself* goes nowhere.",
        "- Purcell's way out: a surface that **keeps rolling**.",
        title="A small swimmer cannot coast",
        notes="One minute. Time does not appear in the equation, so whatever a stroke gains on the "
        "way out it loses on the way back. A surface that rolls never comes back.",
    ),
    beside(
        Subject(),
        SpaceOptions(),
        "- The skin rolls at speed $v_s$.",
        "- It goes forwards through the hole, and backwards round the outside.",
        "",
        "**The two push opposite ways. Why does it move?**",
        title="A ring that turns itself inside out",
        notes="Forty seconds. Ask the room: most expect the jet through the hole to drive it, as "
        "a rocket's would. But that jet points forwards.",
    ),
    annotated(
        beside(
            Subject(),
            MeridianOptions("none", layers=LINES | {"trapped"}, look=Viewport(0, 0, 3.7)),
            "- Cut the ring along its axis.",
            "- Its *aspect* is $s_0 = b/a$.",
            "- The outside pushes fluid to the right, so it swims left, at **{A.speed:2}**.",
            "- The hatched fluid travels along.",
            title="The outside wins",
            talk=ASPECT,
            notes="One minute. We ride with the swimmer, so the fluid streams past. Drop dye ahead "
            "of it, and then inside the dashed line. Press R, and the dye unmixes.",
        ),
        1,
        Annotation("a", (0.8, 2.8), colour=MARKED),
        Annotation("b", (-2.2, 1.0), colour=MARKED),
    ),
)

_PARTS = {
    "A": (
        "pump",
        "**Held still**, it pumps fluid to the right.\n\nIt pulls with {A.pump_force:3}.",
    ),
    "B": ("glider", "**Frozen** and towed, it drags fluid to the left.\n\nThat takes {B.drag:3}."),
    "C": ("swimmer", "**Free**, the two cancel far away.\n\n$U$ = pull / drag = {C.speed:3}"),
}
WHY = (
    Slide(
        # Seen from the lab, the first two are opposite and the third has no far field.
        tuple(Subject(Torus(), mode, "lab", letter=k) for k, (mode, _) in _PARTS.items()),  # type: ignore[arg-type]
        (
            *(
                Panel(MeridianOptions(layers=LINES, look=Viewport(0, 0, 9)), (letter,), 1, 1)
                for letter in _PARTS
            ),
            *(Panel(TextOptions(words, centred=True)) for _, words in _PARTS.values()),
        ),
        Layout((2.7, 1.0), (1.0,) * 3, tuple(Cell(*divmod(k, 3)) for k in range(6))),
        title="Pump + $U$ × glider = swimmer",
        notes="One minute. Now the far fluid rests. Stokes flow is linear, so flows add. The free "
        "swimmer is the sum that feels no force, and it hardly stirs the distant fluid.",
    ),
    annotated(
        beside(
            Subject(mode="glider"),
            MeridianOptions("none", layers=frozenset({"traction"}), look=Viewport(0.25, 1.9, 1.75)),
            "- Arrows: the drag $\\mathbf{f}$ on the *frozen* ring.",
            "- Each bit of skin $\\mathbf{u}$ counts as much as it would drag:",
            r"$$U = \frac{\int \mathbf{u} \cdot \mathbf{f}\,dS}{\mathrm{drag}}$$",
            title="Why? The hole is sheltered",
            notes="One minute. This is the reciprocal theorem. The hole is sheltered from the "
            "stream, so it has little grip.",
        ),
        1,
        Annotation("note", (0.0, 3.35), text="outside: a good grip"),
        Annotation("note", (0.0, 0.68), text="hole: a poor one"),
    ),
    beside(
        Subject(),
        CurvesOptions(span=(1.001, 10.0), extras=frozenset({"marker", "maxima"})),
        "- As the hole closes, $U$ nears **two thirds** of $v_s$.",
        "- In a thin ring, inside and outside nearly cancel.",
        "- Here $s_0$\u00a0=\u00a0{A.aspect:3}, and $U$\u00a0=\u00a0{A.speed:3}.",
        title="Fat is fast",
        talk=ASPECT,
        notes="Forty seconds. Move the slider, or drag the marker along the curve.",
    ),
)

STROKES = (
    beside(
        Subject(Torus(1.5)),
        CurvesOptions(
            "efficiency",
            span=(1.001, 4.0),
            others=(Torus(stroke="inextensible"), Torus(stroke="extensible")),
            extras=MAXIMA,
        ),
        "- *Efficiency*: the power to tow it, over the power to swim.",
        "- The *stroke* is the skin's speed at each place.",
        "- Skin that cannot stretch races through the hole, and wastes power.",
        wide=1.5,
        title="The stroke sets the efficiency",
        notes="One minute. The speed depends on the outside, but the cost on the whole surface. "
        "A skin that stretches can dawdle in the hole.",
    ),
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
    beside(
        Subject(Torus(1.001, "optimal")),
        CurvesOptions(
            "efficiency", span=(1.001, 4.0), others=(Torus(),), extras=MAXIMA | {"rivals"}
        ),
        "- With the hole closed, the best stroke reaches **{A.efficiency:3}**.",
        "- The level lines are other swimmers.",
        wide=1.9,
        title="Ten times as efficient as a bacterium",
        notes="Forty seconds. The best stroke stays efficient even for a thin ring.",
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
        SpaceOptions(),
        SteeringOptions(),
        title="Stop one motor, and it turns",
        talk=TalkOptions(results=("speed", "turning_radius")),
        notes="Fifty seconds. Fly it with I, J, K and L, and change its speed with W and S. Click "
        "a sphere to stop or reverse it.",
    ),
    beside(
        Subject(Disks(2)),
        MeridianOptions("none", layers=LINES),
        "- In two dimensions, two disks roll on each other.",
        "- Their speed is exactly",
        r"$$U = \frac{v_s}{2 s_0}$$",
        "- At $s_0$ = {A.aspect:3} that is {A.speed:3}.",
        title="The flat version has a closed form",
        talk=ASPECT,
        notes="Forty seconds. Move the slider, and let the room check the formula.",
    ),
)

_BUBBLE = SpaceOptions(layers=frozenset({"bubble", "lines3d"}), look=Viewpoint(azimuth=-36.0))
_SUMMARY = TextOptions(
    "- A surface that keeps rolling swims, and the **outside** sets the way.\n"
    "- A fat ring reaches **two thirds** of its skin's speed.\n"
    "- The best stroke is **27\u00a0%** efficient.\n"
    "- A necklace of motors can be built, and steered."
)
CLOSING = Slide(
    (Subject(Torus(3)),),
    (Panel(_SUMMARY), Panel(_BUBBLE)),
    title="The outside pushes, and the inside pays",
    notes="Half a minute. For questions, jump back to any slide: all of them are live.",
)

if __name__ == "__main__":
    save_project(Project((*OPENING, *WHY, *STROKES, *ROBOTS, CLOSING)), TARGET)
