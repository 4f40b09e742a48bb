"""The base classes of scenes, and of the requests from which they are built."""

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
    """A width and a height in pixels."""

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
        """Make the request for a panel whose picture, inside its axes, has this `size`."""

    @abstractmethod
    def build(self, solved: SolutionCache, resolution: Resolution) -> object:
        """Build the scene. This may run on any thread."""

    @property
    def look(self) -> object:
        """Return what a pan or a zoom changes. Such changes are frequent, so are drafted first."""
        return None


class FlowScene(ABC):
    """A picture of the fluid, which helps to set the colour scale and the animation's speed."""

    subject: Subject
    options: FlowOptions

    @property
    @abstractmethod
    def field_peak(self) -> float | None:
        """Return a near-maximum magnitude of the coloured field, or None if there is none."""

    @property
    @abstractmethod
    def field_span(self) -> Span | None:
        """Return the minimum and maximum of the coloured field in view, or None."""

    @property
    @abstractmethod
    def crossing_time(self) -> float:
        """Return the time in a/vₛ for fast fluid to cross the view. It may be infinite."""
