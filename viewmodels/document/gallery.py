"""The paper's ten figures and our own examples, as ordinary documents."""

from dataclasses import replace

from tanktread.physics import Disks, Necklace, Torus
from tanktread.viewmodels.document.chart import Chart, Profile
from tanktread.viewmodels.document.document import Document, View, Viewport
from tanktread.viewmodels.document.finish import Finish, ViewFinish

_INEXTENSIBLE, _EXTENSIBLE = Torus(stroke="inextensible"), Torus(stroke="extensible")
_CURVES = Document(panes=("curves",))
_UPPER_HALF = Document(
    panes=("meridian",),
    field="none",
    layers=frozenset({"streamlines"}),
    view=View(Viewport(0.0, 2.5, 2.5)),
    finish=Finish(views=(ViewFinish("meridian", x_limits=(-4.0, 4.0), y_limits=(0.0, 5.0)),)),
)

FIGURES = (
    Document(
        panes=("sketch",),
        title="Purcell's two swimmers",
        caption="(A) A torus that turns itself inside out like a smoke ring, and (B) two cells "
        "that roll on each other. Small arrows move the surface, and large ones the whole.",
    ),
    Document(
        panes=("sketch",),
        sketch="coordinates",
        title="Toroidal coordinates",
        caption="Lines of constant ξ and η in a meridian plane. The dashed circle is the "
        "cross-section, with b/a = cosh ξ₀ = 2. Turning it about the z axis makes the torus.",
    ),
    replace(
        _CURVES,
        chart=Chart(
            "drag", span=(1.001, 12.0), extras=frozenset({"asymptote", "published", "stokes"})
        ),
        title="Drag of the frozen torus",
        caption="The exact drag (solid) and slender-body theory (dashed). The dot is Mitchell's "
        "value. It stands in for the paper's dots, whose table we do not have.",
    ),
    replace(
        _UPPER_HALF,
        mode="glider",
        title="Flow past the glider",
        caption="Streamlines round the frozen torus with s₀ = 2, in the upper half of the meridian "
        "plane. The dashed line, ψ = χ, parts the fluid that goes through the hole from the rest.",
    ),
    replace(
        _CURVES,
        chart=Chart(span=(1.001, 10.0), others=(Necklace(28),), extras=frozenset({"asymptote"})),
        title="Speed of the uniform stroke",
        caption="The torus (solid), its limit for a thin ring (dashed), and necklaces of 2 to 28 "
        "spheres with gaps of 0.05 (dots), each at its own aspect.",
    ),
    replace(
        _UPPER_HALF,
        dashed="closed",
        title="Flow round the swimmer",
        caption="Streamlines of the uniform stroke with s₀ = 2, seen from the swimmer. The dashed "
        "ones are closed: that fluid travels along.",
    ),
    Document(
        swimmer=Torus(1.1, "inextensible"),
        panes=("profile",),
        profile=Profile("stroke", by_stroke=True),
        pinned=(
            *(Torus(aspect, "inextensible") for aspect in (2, 5)),
            *(Torus(aspect, "extensible") for aspect in (1.1, 2, 5)),
        ),
        title="Two uneven strokes",
        caption="The surface speed round the cross-section for s₀ = 1.1 (red), 2 (yellow) and 5 "
        "(blue): (a) for a skin that keeps its area, and (b) for one that stretches.",
    ),
    replace(
        _CURVES,
        chart=Chart(
            span=(1.001, 10.0),
            others=(_INEXTENSIBLE, Torus(stroke="inextensible-outer"), _EXTENSIBLE),
            extras=frozenset(),
        ),
        title="Speed of three strokes",
        caption="Uniform (red), inextensible (yellow) and extensible (blue), each over its highest "
        "surface speed. Over its outer speed (dashed), the inextensible stroke keeps up too.",
    ),
    replace(
        _CURVES,
        chart=Chart(
            "efficiency",
            span=(1.001, 5.0),
            others=(_INEXTENSIBLE, _EXTENSIBLE, Necklace(12)),
            extras=frozenset({"asymptote"}),
        ),
        title="Efficiency",
        caption="Uniform (red), inextensible (yellow) and extensible (blue) strokes, the limit "
        "for a thin ring (dashed), and converged necklaces of 2 to 12 spheres (dots).",
    ),
    Document(
        swimmer=Necklace(4),
        panes=("sketch",),
        sketch="necklaces",
        title="Necklaces of spinning spheres",
        caption="Each sphere spins about the ring, with gaps of 0.05 radii between neighbours.",
    ),
)

ORDER_EVIDENCE = replace(
    _CURVES,
    swimmer=Necklace(4),
    chart=Chart("efficiency", "order", (3.0, 24.0), extras=frozenset({"published"})),
    title="The necklace's efficiency converges slowly",
    caption="Cut at order 5, the series gives the preprint's 4.95 %. It converges to 4.607 %.",
)
DISKS_EVIDENCE = replace(
    _CURVES,
    swimmer=Disks(1.144),
    chart=Chart(
        "efficiency", span=(1.001, 4.0), extras=frozenset({"asymptote", "maxima", "marker"})
    ),
    title="The disks' corrected efficiency",
    caption="The preprint's 1/(8s₀²) (dashed) is the limit for distant disks. Close together they "
    "waste power in shearing the film between them.",
)
EXAMPLES = (
    Document(
        swimmer=Torus(2, "optimal"),
        panes=("meridian", "curves"),
        chart=Chart("efficiency", others=(Torus(), _EXTENSIBLE), extras=frozenset({"marker"})),
        title="The optimal stroke",
        caption="Its inner surface runs backwards, so that both sides push. It stays efficient "
        "even for a thin ring.",
    ),
    DISKS_EVIDENCE,
    Document(
        swimmer=Necklace(4, 0.087),
        panes=("space", "curves"),
        chart=Chart(
            "efficiency", "gap", (0.02, 1.0), log_x=True, others=(Necklace(3), Necklace(8))
        ),
        title="The best necklace",
        caption="No necklace beats four spheres with gaps of 0.087 radii, at 4.679 %.",
    ),
    ORDER_EVIDENCE,
    Document(
        panes=("meridian", "profile"),
        layers=frozenset({"streamlines", "tracers", "traction"}),
        title="Where the thrust comes from",
        caption="The outer surface has the better grip on the resting fluid, so it wins.",
    ),
    Document(
        swimmer=Necklace(6, 0.5, (1, 1, 1, 0, 1, 1)),
        frame="lab",
        panes=("space", "steering"),
        title="Steering the necklace",
        caption="With one motor stopped it swims in a circle. Click a sphere, or fly it with keys.",
    ),
    Document(
        mode="sum",
        panes=("meridian",),
        title="Pump + U × glider = swimmer",
        caption="Stokes flow is linear. The speed U is the one at which the forces cancel.",
    ),
)
