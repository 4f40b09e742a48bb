"""The kinds of view that a panel can hold, each with its options."""

from dataclasses import dataclass, replace
from typing import ClassVar, Literal, Self, TypeAlias, get_args

from tanktread.physics import InputError
from tanktread.physics.base.modes import Plane
from tanktread.physics.base.parameters import Parameter
from tanktread.physics.boundaries import TILT
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.flight.dynamics import LONGEST_FLIGHT
from tanktread.physics.necklace.spins import SPINS
from tanktread.physics.studies.derivation import has_weight
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import (
    BODY_DENSITY,
    SPIN_RATE,
    SURFACE_SPEED,
    TANK_DIAMETER,
)
from tanktread.physics.torus.outline import OUTLINE
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.document.model.data_set import MAX_DATA_SETS, PREDICTED, DataSet
from tanktread.viewmodels.document.model.looks import Viewpoint, Viewport
from tanktread.viewmodels.document.model.pictures import Picture
from tanktread.viewmodels.document.model.table import Table

MAX_APPROACHES = 12
MAX_CURVES = 16
MAX_SEEDS = 12
MAX_TEXT = 4000
_FARTHEST_SEED = 1e7

Field: TypeAlias = Literal["speed", "pressure", "vorticity", "none"]
Layer: TypeAlias = Literal[
    "streamlines", "tracers", "trapped", "traction", "lines3d", "cut", "bubble", "rival", "poses"
]
Scenery: TypeAlias = Literal["floor", "axes", "arrows", "backdrop"]
Extra: TypeAlias = Literal["marker", "maxima", "asymptote", "rivals", "published", "stokes"]
LineField: TypeAlias = Literal["speed", "axial", "upward", "pressure", "vorticity"]
FlightResult: TypeAlias = Literal["position", "speed", "clearance", "distance", "tilt", "lean"]
Sketch: TypeAlias = Literal["purcell", "coordinates", "necklaces"]


@dataclass(frozen=True)
class ViewOptions:
    """A subclass that is listed in `VIEWS` is a kind of view. Its fields are the user's choices.

    Other code should ask a view what it has or can do, and not which class it is.
    """

    kind: ClassVar[str]
    """This names the kind of view in files."""
    label: ClassVar[str]
    help: ClassVar[str]
    Schema: ClassVar[type | None] = None
    """A dataclass of `kind` and the keys in saved files, with defaults that may never change.

    It is None for the kinds whose keys are still those of `formats/version2.py`.
    """
    is_flat: ClassVar[bool] = True
    """True if the view is printed as vectors, and has numbers for a data file."""
    is_printable: ClassVar[bool] = True
    shows_subject: ClassVar[bool] = True
    """Whether it shows a swimmer, which text and pictures do not."""
    is_plot: ClassVar[bool] = False
    """A plot wants a wider panel than a picture does."""
    takes_many_subjects: ClassVar[bool] = False
    plots_flight: ClassVar[bool] = False
    """True if it shows the whole flight, where other views show its moment."""
    needs: ClassVar[Parameter | None] = None
    """It has nothing to show of a swimmer that lacks this parameter."""

    @classmethod
    def compares(cls) -> bool:
        """Return whether it is a plot that every new subject of a slide joins."""
        return cls.is_plot and cls.takes_many_subjects

    @classmethod
    def suits(cls, experiment: Experiment) -> bool:
        return cls.needs in (None, *experiment.swimmer.parameters)

    @classmethod
    def first_for(cls, experiment: Experiment) -> Self:
        """Return the options with which a new view of this experiment opens."""
        return cls()

    @property
    def plotted(self) -> str:
        """Return a key for what the axes show, if that can change. Notes on other axes hide."""
        return ""

    @property
    def plotted_tables(self) -> list[Table]:
        """Return the tables of measurements that it draws."""
        return []

    @property
    def has_axes(self) -> bool:
        return self.is_plot

    @property
    def has_colour_bar(self) -> bool:
        return False

    @property
    def has_fit(self) -> bool:
        return False

    def is_upright(self, swimmer: AnySwimmer) -> bool:
        """Return whether its x axis, which is the swimmer's own axis, is drawn vertically."""
        return False

    def without_data(self) -> Self:
        """Drop what an author may not want to hand on in a figure that leaves the panel out."""
        return self


@dataclass(frozen=True)
class FlowOptions(ViewOptions):
    """A picture of the fluid. It has a colour scale and a look, and can share both."""

    offered_layers: ClassVar[tuple[Layer, ...]]

    field: Field = "speed"
    plane: Plane = "spheres"
    layers: frozenset[Layer] = frozenset()
    look: Viewport | Viewpoint | None = None


@dataclass(frozen=True)
class MeridianOptions(FlowOptions):
    kind, label, help = "meridian", "Meridian", "The flow in a plane through the axis."
    offered_layers = "streamlines", "tracers", "trapped", "traction"

    layers: frozenset[Layer] = frozenset({"streamlines", "tracers", "trapped"})
    look: Viewport | None = None
    """If it is None, the view is zoomed to show the whole swimmer."""
    dashed: Literal["dividing", "closed"] = "dividing"
    axis: Literal["auto", "level", "upright"] = "auto"
    """With "auto", the swimmer's axis is upright if it feels gravity, and otherwise level."""

    def is_upright(self, swimmer: AnySwimmer) -> bool:
        return swimmer.feels_gravity if self.axis == "auto" else self.axis == "upright"

    @property
    def has_axes(self) -> bool:
        return True

    @property
    def has_colour_bar(self) -> bool:
        return self.field != "none"


@dataclass(frozen=True)
class SpaceOptions(FlowOptions):
    """The 3D view. If its panel has several subjects, they race."""

    kind, label, help = "space", "3D", "The swimmer and its flow in space."
    is_flat, takes_many_subjects = False, True
    offered_layers = "tracers", "lines3d", "cut", "bubble", "rival", "poses"

    layers: frozenset[Layer] = frozenset({"tracers"})
    look: Viewpoint = Viewpoint()
    scenery: frozenset[Scenery] = frozenset(get_args(Scenery))
    seeds: tuple[tuple[float, float, float], ...] = ()
    """The user has added streamlines through these points, in the axes of a `Focus`."""

    def __post_init__(self) -> None:
        if len(self.seeds) > MAX_SEEDS:
            raise InputError(f"a 3D view may have {MAX_SEEDS} added streamlines")
        if any(abs(each) > _FARTHEST_SEED for seed in self.seeds for each in seed):
            raise InputError(f"a streamline must start within {_FARTHEST_SEED:g} of the swimmer")

    @property
    def has_colour_bar(self) -> bool:
        return "cut" in self.layers and self.field != "none"


@dataclass(frozen=True, kw_only=True)
class FittedOptions(ViewOptions):
    """A plot that can hold measurements, and a fit to them."""

    is_plot = takes_many_subjects = True

    data: tuple[DataSet, ...] = ()
    free: tuple[str, ...] = ()
    """These parameters of the first subject are fitted to the data."""

    def __post_init__(self) -> None:
        if len(self.data) > MAX_DATA_SETS:
            raise InputError(f"a panel may have {MAX_DATA_SETS} data sets")

    @property
    def has_fit(self) -> bool:
        return bool(self.free)

    def without_data(self) -> Self:
        return replace(self, data=())


@dataclass(frozen=True)
class CurvesOptions(FittedOptions):
    """A plot of `result` against `parameter`, for the panel's subjects and for `others`.

    Against the aspect, a necklace among the others stands for all with up to its number of spheres.
    """

    kind, label, help = "curves", "Curves", "A result against a parameter."

    result: str = "speed"
    parameter: str = "aspect"
    span: tuple[float, float] | None = None
    log_x: bool = False
    log_y: bool = False
    others: tuple[AnySwimmer, ...] = ()
    extras: frozenset[Extra] = frozenset({"marker"})

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.others) > MAX_CURVES:
            raise InputError(f"a panel may have {MAX_CURVES} other curves")

    @property
    def plotted(self) -> str:
        return f"{self.result}, {self.parameter}"

    @property
    def plotted_tables(self) -> list[Table]:
        """Return the tables that have the plotted result, and what it is plotted against."""
        tables = (each.table for each in self.data if [*each.table.columns][1:2] == [self.result])
        return [each for each in tables if self.parameter in (PREDICTED, *each.columns)]

    def without_data(self) -> Self:
        return replace(self, data=(), others=())


@dataclass(frozen=True)
class ProfileOptions(ViewOptions):
    """A profile plot. `line` is (x₀, y₀, x₁, y₁) in the meridian view, or None for the axis."""

    kind, label, help = "profile", "Profiles", "Along a line, or round the surface."
    is_plot = takes_many_subjects = True

    plot: Literal["thrust", "stroke", "traction", "line"] = "thrust"
    line_field: LineField = "axial"
    line: tuple[float, float, float, float] | None = None
    by_stroke: bool = False
    plane: Plane = "spheres"

    @property
    def plotted(self) -> str:
        return self.line_field if self.plot == "line" else self.plot

    def line_ends(self, swimmer: AnySwimmer) -> tuple[complex, complex]:
        reach = 1.3 * swimmer.domain.body.radius + 1
        x0, y0, x1, y1 = self.line or (-reach, 0, reach, 0)
        return complex(x0, y0), complex(x1, y1)


@dataclass(frozen=True)
class StrokeOptions(ViewOptions):
    kind, label, help = "stroke", "Stroke", "The stroke editor."
    is_plot = True
    needs = STROKE


@dataclass(frozen=True)
class SteeringOptions(ViewOptions):
    kind, label, help = "steering", "Steering", "A spin for each sphere."
    is_flat, is_printable, is_plot = False, False, True
    needs = SPINS


@dataclass(frozen=True)
class SketchOptions(ViewOptions):
    kind, label, help = "sketch", "Drawing", "Drawings of the geometry."

    sketch: Sketch = "purcell"

    @property
    def plotted(self) -> str:
        return self.sketch


@dataclass(frozen=True)
class MapOptions(ViewOptions):
    """A map of `result` over the parameters `x` and `y`, by default the swimmer's first two."""

    kind, label, help = "map", "Map", "A result over two parameters."
    is_plot = True

    result: str = "efficiency"
    x: str = ""
    y: str = ""
    x_span: tuple[float, float] | None = None
    y_span: tuple[float, float] | None = None
    log: bool = False
    """If True, the axes are logarithmic even where their range is short."""
    marker: bool = True
    """If True, the subject's own position is marked."""

    @classmethod
    def suits(cls, experiment: Experiment) -> bool:
        return len(experiment.numbers) > 1

    @classmethod
    def first_for(cls, experiment: Experiment) -> Self:
        """Start a map of a real ring in a tank, or with weight, on its speed over its spin."""
        given = experiment.amounts
        if not (has_weight(given) or TANK_DIAMETER.name in given):
            # A lone drawn section has only its aspect to change its efficiency by.
            shaping = [each for each in experiment.numbers if each.group in ("shape", "company")]
            is_drawn = OUTLINE.name in experiment.swimmer.further_settings
            return cls("speed") if is_drawn and len(shaping) == 1 else cls()
        motion = SPIN_RATE if SPIN_RATE.name in given else SURFACE_SPEED
        other = TANK_DIAMETER if TANK_DIAMETER.name in given else BODY_DENSITY
        return cls("speed", motion.name, other.name)

    @property
    def plotted(self) -> str:
        return f"{self.x}, {self.y}"

    @property
    def has_colour_bar(self) -> bool:
        return True


@dataclass(frozen=True)
class FlightOptions(FittedOptions):
    """A plot of `result` against time. With no result, it plots the one that tells the most."""

    kind, label, help = "flight", "Flight", "Position, clearance or speed against time."
    plots_flight = True

    result: FlightResult | None = None
    until: float | None = None
    """The axis of time ends here, in the first subject's a/vₛ. If None, it keeps growing."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.until is not None and not 0 < self.until <= LONGEST_FLIGHT:
            raise InputError(f"a flight's plot must end after time 0, and by {LONGEST_FLIGHT:g}")

    @property
    def plotted(self) -> str:
        return self.result or ""


@dataclass(frozen=True)
class ApproachOptions(ViewOptions):
    """A plot of paths from the subject's own clearance and twist, one for each of the `tilts`."""

    kind, label, help = "approaches", "Approaches", "A necklace's paths to a plane, at some tilts."
    is_plot = True
    needs = SPINS

    tilts: tuple[float, ...] = (0.0, 45.0, 65.0, 75.0, 80.0, 85.0)

    def __post_init__(self) -> None:
        if not 1 <= len(self.tilts) <= MAX_APPROACHES:
            raise InputError(f"give from 1 to {MAX_APPROACHES} tilts, not {len(self.tilts)}")
        for tilt in self.tilts:
            TILT.check(tilt)


@dataclass(frozen=True)
class TextOptions(ViewOptions):
    kind, label, help = "text", "Text", "Words in Markdown, with mathematics and live numbers."
    is_flat = shows_subject = False

    markdown: str = ""
    centred: bool = False

    def __post_init__(self) -> None:
        if len(self.markdown) > MAX_TEXT:
            raise InputError(f"a text panel may have {MAX_TEXT:,} characters")

    def without_data(self) -> Self:
        return replace(self, markdown="")


@dataclass(frozen=True)
class PictureOptions(ViewOptions):
    kind, label, help = "picture", "Picture", "A photograph or a drawing."
    is_flat = shows_subject = False

    picture: Picture | None = None
    fills: bool = False
    """If True, the picture is cropped to the shape of its panel."""
    description: str = ""
    """This says what the picture shows, to those who cannot see it."""

    def without_data(self) -> Self:
        return replace(self, picture=None)


VIEWS: dict[str, type[ViewOptions]] = {
    options.kind: options
    for options in (
        MeridianOptions,
        SpaceOptions,
        CurvesOptions,
        ProfileOptions,
        StrokeOptions,
        SteeringOptions,
        SketchOptions,
        MapOptions,
        ApproachOptions,
        FlightOptions,
        TextOptions,
        PictureOptions,
    )
}
"""Every kind of view, in the order in which menus list them and new panels are placed."""
