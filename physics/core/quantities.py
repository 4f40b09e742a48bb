"""The results that several swimmers share."""

from tanktread.physics.base.parameters import Quantity
from tanktread.physics.core.gravity import WEIGHT

SPEED = Quantity(
    "speed",
    "Speed",
    "vₛ",
    "How fast it swims, counted positive nose first, towards −z.",
    symbol="U",
)
EFFICIENCY = Quantity(
    "efficiency",
    "Efficiency",
    "",
    "Power to tow it frozen at this speed, over power to swim.",
    symbol="δ",
)
POWER = Quantity(
    "power",
    "Power",
    "μavₛ²",
    "What it spends. With no weight, all of it ends as heat in the fluid.",
    symbol="P",
)
DRAG = Quantity(
    "drag",
    "Drag",
    "μavₛ",
    "The force that tows the frozen body at speed vₛ.",
    symbol="F",
    real_label="Drag at vₛ",
)
PUMP_FORCE = Quantity(
    "pump_force", "Pump force", "μavₛ", "The force that holds the body still while it treads."
)
TRANSLATION = Quantity(
    "translation", "Translation", "vₛ", "The velocity of the centre.", vector=True
)
ROTATION = Quantity("rotation", "Rotation", "vₛ/a", "The ring's angular velocity.", vector=True)
TURNING_RATE = Quantity(
    "turning_rate",
    "Turn rate",
    "vₛ/a",
    "How fast the ring turns, in radians.",
    listed="if steered",
    column_group=2,
)
TURNING_RADIUS = Quantity(
    "turning_radius",
    "Turn radius",
    "a",
    "The radius of the centre's path.",
    listed="if steered",
    column_group=2,
)
HOVER_SPIN_RATE = Quantity(
    "hover_spin_rate",
    "Spin that hovers",
    "Ω",
    "It then neither rises nor sinks. A negative one is in reverse.",
    needs=(WEIGHT.name,),
    column_group=3,
)
GREATEST_LOAD = Quantity(
    "greatest_load",
    "Greatest load",
    "μavₛ",
    "What it can hold up besides itself. If negative, it sinks.",
    needs=(WEIGHT.name,),
    column_group=3,
)
LIFTING = HOVER_SPIN_RATE, GREATEST_LOAD

ACCURACY = (
    Quantity("order", "Order", "", "The highest harmonic in the series, or half the rings."),
    Quantity("error", "Error", "", "The estimated relative error of the worst number."),
    Quantity("field_error", "Field error", "vₛ", "The largest miss of the no-slip condition."),
)
