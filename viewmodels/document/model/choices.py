"""The display options in words. Menus, panels and flags are built from these."""

from typing import NamedTuple


class Option(NamedTuple):
    value: str
    label: str
    help: str
    shortcut: str = ""


class Choice(NamedTuple):
    """The options for the attribute `name` of a subject, or of a view."""

    name: str
    label: str
    options: tuple[Option, ...]


MODE = Choice(
    "mode",
    "Motion",
    (
        Option("swimmer", "Swimmer", "The surface treads and the body is free to move."),
        Option("glider", "Glider", "The surface is frozen and the body is towed at unit speed."),
        Option("pump", "Pump", "The surface treads and the body is held still."),
        Option("sum", "All", "The three side by side: pump + U × glider = swimmer."),
    ),
)
FRAME = Choice(
    "frame",
    "Seen from",
    (
        Option("body", "Body", "The swimmer stands still and the far fluid streams past."),
        Option("lab", "Lab", "The far fluid rests, and the view follows the swimmer."),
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
CHOICES = (MODE, FRAME, PLANE, FIELD)
DASHED = Choice(
    "dashed",
    "Dashed Lines",
    (
        Option("dividing", "Dividing", "Dash the dividing streamlines."),
        Option("closed", "Closed", "Dash the closed streamlines."),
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
        Option("lines3d", "3D streamlines", "Streamlines in the 3D view."),
        Option(
            "cut", "3D cut plane", "The flow on a plane in the 3D view, with the body cut open."
        ),
        Option("bubble", "3D trapped fluid", "The bubble of fluid that travels with the torus."),
        Option("rival", "Race a torus", "Against the torus of the same aspect, in the 3D view."),
    ),
)
SCENERY = Choice(
    "scenery",
    "3D Scenery",
    (
        Option("floor", "Floor", "Tiles that rest in the lab, and the swimmer's shadow."),
        Option("axes", "Axes", "The directions of the swimmer's own x, y and z."),
        Option("arrows", "Arrows", "Which way each part turns, and which way the whole goes."),
        Option("backdrop", "Background", "A soft light behind the swimmer."),
    ),
)
CAMERAS = {"Front": (-90.0, 0.0), "Side": (0.0, 0.0), "Oblique": (-48.0, 18.0)}
"""Each camera has an azimuth and an elevation, in degrees."""
