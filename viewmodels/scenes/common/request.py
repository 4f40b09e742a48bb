"""What every kind of scene has in common."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple, Self

from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import FlowOptions
from tanktread.viewmodels.scenes.common.colour_scales import Span
from tanktread.viewmodels.scenes.common.solved import SolutionCache


class Size(NamedTuple):
    """In pixels."""

    width: float
    height: float


@dataclass(frozen=True)
class SceneRequest(ABC):
    """All that one subject's scene in one panel depends on, apart from the solution.

    While a request stays equal, its scene is not built again.
    """

    @classmethod
    @abstractmethod
    def of(cls, slide: Slide, panel: Panel, subject: Subject, size: Size) -> Self:
        """`size` is the room for the picture, within its axes."""

    @abstractmethod
    def build(self, solved: SolutionCache, resolution: Resolution) -> object:
        """Runs on any thread."""

    def in_passing(self) -> Self:
        """For a pose that the necklace is flying through."""
        return self

    @property
    def look(self) -> object:
        """What a pan or a zoom changes. Such changes come so fast that they are drafted first."""
        return None


class FlowScene(ABC):
    """A picture of the fluid, which takes part in a colour scale and in the pace of the clock."""

    subject: Subject
    options: FlowOptions

    @property
    @abstractmethod
    def field_peak(self) -> float | None:
        """Nearly the largest size of the coloured field; None if nothing is coloured."""

    @property
    @abstractmethod
    def field_span(self) -> Span | None:
        """The least and the most of the coloured field in view; None if nothing is coloured."""

    @property
    @abstractmethod
    def crossing_time(self) -> float:
        """How long the faster fluid takes to cross the view, in a/vₛ. It may be infinite."""
