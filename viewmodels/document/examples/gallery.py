"""The paper's ten figures and our own examples, as ordinary slides."""

import re
from typing import Literal

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.examples import beyond as beyond_examples
from tanktread.viewmodels.document.examples import company as company_examples
from tanktread.viewmodels.document.examples import space as space_examples
from tanktread.viewmodels.document.examples import wall as wall_examples
from tanktread.viewmodels.document.examples.bench import RISING_RING
from tanktread.viewmodels.document.examples.journal import JOURNAL_FIGURE
from tanktread.viewmodels.document.model.figure import PrintOptions
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MeridianOptions,
    ProfileOptions,
    SketchOptions,
    SpaceOptions,
)

_INEXTENSIBLE, _EXTENSIBLE = Torus(stroke="inextensible"), Torus(stroke="extensible")


def _upper_half(
    subject: Subject, dashed: Literal["dividing", "closed"], title: str, caption: str
) -> Slide:
    view = MeridianOptions(
        "none", layers=frozenset({"streamlines"}), look=Viewport(0.0, 2.5, 2.5), dashed=dashed
    )
    panel = Panel(
        view,
        printing=PrintOptions(
            x_limits=(-4.0, 4.0), y_limits=(0.0, 5.0), upper_half=True, x_unit="a", y_unit="a"
        ),
    )
    return Slide((subject,), (panel,), title=title, caption=caption)


FIGURES = (
    slide_of(
        Subject(),
        SketchOptions(),
        title="Purcell's two swimmers",
        caption="(A) A torus that turns itself inside out like a smoke ring, and (B) two cells "
        "that roll on each other. Small arrows move the surface, and large ones the whole.",
    ),
    slide_of(
        Subject(),
        SketchOptions("coordinates"),
        title="Toroidal coordinates",
        caption="Lines of constant ξ and η in a meridian plane. The dashed circle is the "
        "cross-section, with b/a = cosh ξ₀ = 2. Turning it about the z axis makes the torus.",
    ),
    slide_of(
        Subject(),
        CurvesOptions(
            "drag", span=(1.001, 12.0), extras=frozenset({"asymptote", "published", "stokes"})
        ),
        title="Drag of the frozen torus",
        caption="The exact drag (solid) and slender-body theory (dashed). The dot is Mitchell's "
        "value. It stands in for the paper's dots, whose table we do not have.",
    ),
    _upper_half(
        Subject(mode="glider"),
        "dividing",
        title="Flow past the glider",
        caption="Streamlines round the frozen torus with s₀ = 2, in the upper half of the meridian "
        "plane. The dashed line, ψ = χ, parts the fluid that goes through the hole from the rest.",
    ),
    slide_of(
        Subject(),
        CurvesOptions(span=(1.001, 10.0), others=(Necklace(28),), extras=frozenset({"asymptote"})),
        title="Speed of the uniform stroke",
        caption="The torus (solid), its limit for a thin ring (dashed), and necklaces of 2 to 28 "
        "spheres with gaps of 0.05 (dots), each at its own aspect.",
    ),
    _upper_half(
        Subject(),
        "closed",
        title="Flow round the swimmer",
        caption="Streamlines of the uniform stroke with s₀ = 2, seen from the swimmer. The dashed "
        "ones are closed: that fluid travels along.",
    ),
    slide_of(
        Subject(Torus(1.1, "inextensible")),
        ProfileOptions("stroke", by_stroke=True),
        pinned=(
            *(Experiment(Torus(aspect, "inextensible")) for aspect in (2, 5)),
            *(Experiment(Torus(aspect, "extensible")) for aspect in (1.1, 2, 5)),
        ),
        title="Two uneven strokes",
        caption="The surface speed round the cross-section for s₀ = 1.1 (red), 2 (yellow) and 5 "
        "(blue): (a) for a skin that keeps its area, and (b) for one that stretches.",
    ),
    slide_of(
        Subject(),
        CurvesOptions(
            span=(1.001, 10.0),
            others=(_INEXTENSIBLE, Torus(stroke="inextensible-outer"), _EXTENSIBLE),
            extras=frozenset(),
        ),
        title="Speed of three strokes",
        caption="Uniform (red), inextensible (yellow) and extensible (blue), each over its highest "
        "surface speed. Over its outer speed (dashed), the inextensible stroke keeps up too.",
    ),
    slide_of(
        Subject(),
        CurvesOptions(
            "efficiency",
            span=(1.001, 5.0),
            others=(_INEXTENSIBLE, _EXTENSIBLE, Necklace(12)),
            extras=frozenset({"asymptote"}),
        ),
        title="Efficiency",
        caption="Uniform (red), inextensible (yellow) and extensible (blue) strokes, the limit "
        "for a thin ring (dashed), and converged necklaces of 2 to 12 spheres (dots).",
    ),
    slide_of(
        Subject(Necklace(4)),
        SketchOptions("necklaces"),
        title="Necklaces of spinning spheres",
        caption="Each sphere spins about the ring, with gaps of 0.05 radii between neighbours.",
    ),
)

ORDER_EVIDENCE = slide_of(
    Subject(Necklace(4)),
    CurvesOptions("efficiency", "order", (3.0, 24.0), extras=frozenset({"published"})),
    title="The necklace's efficiency converges slowly",
    caption="Cut at order 5, the series gives the preprint's 4.95 %. It converges to 4.607 %.",
)
DISKS_EVIDENCE = slide_of(
    Subject(Disks(1.144)),
    CurvesOptions(
        "efficiency", span=(1.001, 4.0), extras=frozenset({"asymptote", "maxima", "marker"})
    ),
    title="The disks' corrected efficiency",
    caption="The preprint's 1/(8s₀²) (dashed) is the limit for distant disks. Close together they "
    "waste power in shearing the film between them.",
)
SECTIONS: dict[str, tuple[Slide, ...]] = {
    "The paper's figures": FIGURES,
    "How it swims": (
        slide_of(
            Subject(),
            MeridianOptions(layers=frozenset({"streamlines", "tracers", "traction"})),
            ProfileOptions(),
            title="Where the thrust comes from",
            caption="The outer surface has the better grip on the resting fluid, so it wins.",
        ),
        slide_of(
            Subject(mode="sum"),
            MeridianOptions(),
            title="Pump + U × glider = swimmer",
            caption="Stokes flow is linear. The speed U is the one at which the forces cancel.",
        ),
        space_examples.BUBBLE,
        Slide(
            tuple(
                Subject(Torus(aspect), letter=letter)
                for letter, aspect in zip("ABC", (1.2, 2, 5), strict=True)
            ),
            (
                *(
                    Panel(MeridianOptions(), (letter,), look_group=1, colour_group=1)
                    for letter in "ABC"
                ),
                Panel(CurvesOptions(), tuple("ABC")),
            ),
            title="Three aspects side by side",
            caption="One zoom and one colour scale serve all three. Click a panel to change its "
            "swimmer, or drag its marker along the curve.",
        ),
        space_examples.RACE,
    ),
    "The necklace": (
        space_examples.NECKLACE,
        space_examples.STEERING,
        slide_of(
            Subject(Necklace(4, 0.087)),
            SpaceOptions(),
            CurvesOptions(
                "efficiency",
                "gap",
                (0.02, 1.0),
                log_x=True,
                others=(Necklace(3), Necklace(8)),
                extras=frozenset({"marker", "maxima"}),
            ),
            title="The best necklace",
            caption="No necklace beats four spheres with gaps of 0.087 radii, at 4.679 %.",
        ),
        ORDER_EVIDENCE,
    ),
    "Better strokes and shapes": (
        slide_of(
            Subject(Torus(2, "optimal")),
            MeridianOptions(),
            CurvesOptions(
                "efficiency", others=(Torus(), _EXTENSIBLE), extras=frozenset({"marker"})
            ),
            title="The optimal stroke",
            caption="Its inner surface runs backwards, so that both sides push. It stays efficient "
            "even for a thin ring.",
        ),
        DISKS_EVIDENCE,
        beyond_examples.LONG_TREAD,
        beyond_examples.SLEEVE,
    ),
    "Steering and weight": (space_examples.CIRCLE, space_examples.TUMBLING),
    "A second body": company_examples.ALL,
    "In a tube, and near a wall": (
        beyond_examples.REVERSAL,
        beyond_examples.EITHER_SIDE,
        *wall_examples.ALL,
    ),
    "For your own work": (RISING_RING, JOURNAL_FIGURE),
}
"""After a change here, scripts/make_gallery.py draws the pictures that it needs."""
EXAMPLES = tuple(slide for each in SECTIONS.values() if each is not FIGURES for slide in each)
TALK = Slide(
    panels=(),
    title="The example talk",
    caption="A twelve-minute talk to borrow from. Its slides are added to yours.",
)
"""The gallery's last card stands for the example talk."""
PICTURE_SIZE = 416, 272


def picture_name(slide: Slide) -> str:
    """Return the name of the example's picture in resources/gallery."""
    return "-".join(re.findall("[a-z0-9]+", slide.title.lower().replace("'", ""))) + ".jpg"
