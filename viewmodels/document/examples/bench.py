"""The gallery's example of a real experiment: a ring with weight, in a tube of oil."""

import math

from tanktread.physics import Experiment, Torus
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import MapOptions, MeridianOptions

_RING = Experiment(
    Torus(aspect=2),
    radius="0.5 mm",
    spin_rate="0.5 Hz",
    viscosity="10 Pa s",
    density="970 kg/m³",
    body_density="1200 kg/m³",
    tank_diameter="8 mm",
)
RISING_RING = slide_of(
    Subject(_RING),
    MeridianOptions(),
    MapOptions("speed", "spin_rate", "tank_diameter", (0.003 * math.tau, math.tau), (3.5e-3, 0.02)),
    title="Will a real ring rise?",
    caption="A 3 mm ring, a little denser than its oil, rises wherever it spins faster than on the "
    "bold line. A narrow tube helps it to hover, and slows its climb.",
    talk=TalkOptions(("speed", "hover_spin_rate", "greatest_load"), ("spin_rate",)),
)
