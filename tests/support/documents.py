"""A document that uses every part of the file format. The files in data/version1 hold it."""

import numpy as np

from tanktread.physics import Disks, Necklace, SampledStroke, Torus
from tanktread.viewmodels.document.chart import Chart, Profile
from tanktread.viewmodels.document.document import Document, Focus, Project, View, Viewport
from tanktread.viewmodels.document.finish import Finish, ViewFinish
from tanktread.viewmodels.document.numbers.units import Amount, Units
from tanktread.viewmodels.document.tables.table import Table

AWKWARD = '=SUM(A1) $5 & <b>_x$ "θ"'
MEASURED = Table(
    AWKWARD, {"aspect": [1.5, 2, 3], "speed": [0.6, 0.55, 0.4], "error": [0.02, np.nan, 0.03]}
)
SURVEY = Table("mesh", {"x": [0, 2, 4], "y": [0, 0, 0], "z": [0, 0, 1], "v_z": [-1, 0, np.nan]})
RICH = Document(
    swimmer=Torus(1.8, SampledStroke([0, 2, 4], [1, 0.5, 0.75])),
    mode="pump",
    frame="lab",
    plane="gaps",
    field="vorticity",
    layers=frozenset({"streamlines", "traction"}),
    dashed="closed",
    panes=("meridian", "space", "curves", "profile"),
    view=View(Viewport(0.5, 1.0, 3.0), Focus((0.0, 1.0, 0.5), 4.0, "whole"), 30.0, -10.0),
    chart=Chart(
        "speed",
        "aspect",
        (1.2, 4.0),
        True,
        False,
        (Disks(3, "cos θ"),),
        frozenset({"marker"}),
        MEASURED,
    ),
    profile=Profile("line", "pressure", (-3.0, 0.0, 3.0, 0.5)),
    sketch="coordinates",
    pinned=(Necklace(3, 0.5, (1, 0, -0.5)),),
    survey=SURVEY,
    units=Units(
        Amount(2e-6, "2um"),
        Amount(5e-5, "50 µm/s"),
        False,
        Amount(1e-3, "1 cP"),
        Amount(1e3, "1 g/cc"),
    ),
    finish=Finish(
        183.0,
        60.0,
        100.0,
        "white",
        AWKWARD,
        True,
        0.5,
        "cividis",
        True,
        (ViewFinish("curves", True, AWKWARD, "", (None, 3.5)),),
    ),
    title="A title",
    caption="A caption",
    notes="Private notes",
)
PROJECT = Project(
    (Document(panes=(), title="Cover"), RICH, Document(chart=Chart(measured=MEASURED)))
)
