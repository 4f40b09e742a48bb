"""Writes the tour for new users. Run it again after changing a step here."""

from dataclasses import replace
from pathlib import Path

from tanktread.physics import Necklace, Torus
from tanktread.viewmodels.document.formats.storage import save_project
from tanktread.viewmodels.document.model.layout import one_row
from tanktread.viewmodels.document.model.looks import Viewpoint, Viewport
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import (
    MeridianOptions,
    SpaceOptions,
    TextOptions,
    ViewOptions,
)

TARGET = Path(__file__).resolve().parents[1] / "resources" / "examples" / "tour.tanktread"
IN_SPACE = SpaceOptions(look=Viewpoint(azimuth=-36.0), scenery=SpaceOptions().scenery - {"axes"})
HOLE = TalkOptions(sliders=("aspect",))


def step(
    title: str, subject: Subject, view: ViewOptions, talk: TalkOptions, *sentences: str
) -> Slide:
    slide = slide_of(subject, TextOptions("\n\n".join(sentences)), view, title=title, talk=talk)
    return replace(slide, layout=one_row([1.0, 1.3]))


NO_INERTIA = step(
    "A microbe cannot coast",
    Subject(Torus(), "glider", "lab"),
    IN_SPACE,
    TalkOptions(buttons=frozenset({"stop"})),
    "For anything this small, water is all friction (its viscosity, $\\mu$) and **no inertia**.",
    "This ring is being towed: stop the tow, and ring and fluid stop dead.",
)
FLAPPING = step(
    "So flapping gets nowhere",
    Subject(Torus(), frame="lab"),
    replace(IN_SPACE, scenery=IN_SPACE.scenery - {"arrows"}),
    replace(HOLE, flaps=True),
    "This ring rolls its skin quickly one way, and slowly back.",
    "With no inertia the return **undoes the stroke exactly**, at any speed and whatever shape the "
    "slider gives it.",
)
QUESTION = step(
    "Keep rolling: which way will it go?",
    Subject(Torus(), "pump"),
    replace(IN_SPACE, layers=frozenset()),
    TalkOptions(buttons=frozenset({"answer"})),
    "Now the skin never turns back: at a steady speed $v_s$ it rolls **left** through the hole, "
    "and **right** round the outside.",
    "We are holding the ring, so guess which way it goes when we let go.",
)
ANSWER = step(
    "Left, because the outside wins",
    Subject(Torus(), frame="lab"),
    IN_SPACE,
    HOLE,
    "The outer skin is larger and **grips open fluid**, while the skin in the hole is sheltered.",
    "So on balance it pushes the fluid right, and like a tank on its tread the ring goes left, at "
    "**{A.speed:2}**.",
)
CUT_OPEN = step(
    "The flat view is that ring, cut open",
    Subject(Torus()),
    replace(IN_SPACE, field="none", layers=frozenset({"cut"})),
    HOLE,
    "The flat view shows this sheet through the axis, where the tube, of radius $a$, is cut in a "
    "**circle**.",
    "We ride along with the ring, so the fluid streams past, but for the amber loops that it "
    "carries.",
)
UNMIXING = step(
    "Reverse, and the dye unmixes",
    Subject(Torus(2.7)),
    MeridianOptions("none", layers=frozenset(), look=Viewport(0, 0, 4.1)),
    TalkOptions(buttons=frozenset({"reverse"}), dye=True),
    "The whole cut has two circles, with the hole between them: watch their skin smear four "
    "drops of dye, and press **Reverse**.",
    "With no inertia every speck retraces its path, which is just why flapping failed.",
)
NECKLACE = step(
    "A necklace can be built",
    Subject(Necklace(8, 0.5)),
    IN_SPACE,
    TalkOptions(results=("speed",), sliders=("spheres",)),
    "A skin that rolls for ever is hard to make, but **spheres with motors** are not.",
    "They swim for the same reason: their outer sides grip the fluid best.",
)

if __name__ == "__main__":
    steps = NO_INERTIA, FLAPPING, QUESTION, ANSWER, CUT_OPEN, UNMIXING, NECKLACE
    save_project(Project(steps), TARGET)
