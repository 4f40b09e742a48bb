"""The display options in words. The sidebar, a view's settings and flags are built from these."""

from typing import NamedTuple


class Option(NamedTuple):
    value: str
    label: str
    help: str


class Choice(NamedTuple):
    """The options for the attribute `name` of a subject, or of a view."""

    name: str
    label: str
    options: tuple[Option, ...]
    takes_several: bool = False


MODE = Choice(
    "mode",
    "Motion",
    (
        Option("swimmer", "Swimmer (free)", "Its surface moves, and nothing holds it."),
        Option("glider", "Glider (towed)", "Its surface is frozen, and it is pulled."),
        Option("pump", "Pump (held)", "Its surface moves, but it is held still."),
        Option("sum", "All three", "They add up: pump + U × glider = swimmer."),
    ),
)
FRAME = Choice(
    "frame",
    "Seen from",
    (
        Option("body", "The swimmer", "It stands still, and the fluid streams past."),
        Option("lab", "The lab", "The far fluid rests, and it travels through."),
    ),
)
PLANE = Choice(
    "plane",
    "Cut through",
    (
        Option("spheres", "A sphere", "The mirror plane through the centre of a sphere."),
        Option("gaps", "A gap", "The mirror plane midway between two spheres."),
    ),
)
FIELD = Choice(
    "field",
    "Colour",
    (
        Option("speed", "Speed", "How fast the fluid moves."),
        Option("pressure", "Pressure", "The pressure, which is zero far away."),
        Option(
            "vorticity", "Vorticity", "Twice the fluid's rate of spin; anticlockwise is positive."
        ),
        Option("none", "None", "No colour field."),
    ),
)
DASHED = Choice(
    "dashed",
    "Dashed lines",
    (
        Option("dividing", "Dividing", "Dash the dividing streamlines."),
        Option("closed", "Closed", "Dash the closed streamlines."),
    ),
)
AXIS = Choice(
    "axis",
    "Axis",
    (
        Option("auto", "Up is up", "Upright if the swimmer has weight, and otherwise level."),
        Option("level", "Level", "The swimmer points to the left."),
        Option("upright", "Upright", "The swimmer points up, or down if it is nose down."),
    ),
)
SKETCH = Choice(
    "sketch",
    "Drawing",
    (
        Option("purcell", "Purcell", "The torus and the two rolling cells that Purcell proposed."),
        Option("coordinates", "Coordinates", "Toroidal coordinates round the cross-section."),
        Option("necklaces", "Necklaces", "Necklaces of few spheres and of many."),
    ),
)

LAYERS = Choice(
    "layers",
    "Show",
    (
        Option("streamlines", "Streamlines", "Lines that follow the flow in the meridian plane."),
        Option("tracers", "Tracers", "Specks that the fluid carries."),
        Option("trapped", "Trapped fluid", "The fluid that travels along, and stagnation points."),
        Option("traction", "Traction", "The force per area of the fluid on the surface."),
        Option("lines3d", "Streamlines", "Lines that follow the flow, coloured by its speed."),
        Option("cut", "Cut plane", "The flow on a plane, with the body cut open."),
        Option("bubble", "Trapped fluid", "The bubble of fluid that travels with the torus."),
        Option("poses", "Earlier poses", "A few faint copies along the path that it has flown."),
    ),
    takes_several=True,
)
SCENERY = Choice(
    "scenery",
    "Scenery",
    (
        Option("floor", "Floor", "Tiles that rest in the lab, and the swimmer's shadow."),
        Option("axes", "Axes", "The directions of the swimmer's own x, y and z."),
        Option("arrows", "Arrows", "Which way each part turns, and which way the whole goes."),
        Option("backdrop", "Background", "A soft light behind the swimmer."),
    ),
    takes_several=True,
)
OF_THE_SUBJECT = MODE, FRAME
OF_A_VIEW = LAYERS, FIELD, PLANE, DASHED, AXIS, SCENERY
"""A view offers each of these in its settings, if it has an attribute of that name."""
CAMERAS = {"Front": (-90.0, 0.0), "Side": (0.0, 0.0), "Oblique": (-48.0, 18.0)}
"""Each camera has an azimuth and an elevation, in degrees."""
