"""The kinds of content that a page can hold, and the solved slide that they are made from."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.modes import Mode
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import MAX_SUBJECTS, Slide
from tanktread.viewmodels.document.model.views import PictureOptions
from tanktread.viewmodels.document.text.markdown import Block
from tanktread.viewmodels.scenes.common.dials import Torque
from tanktread.viewmodels.scenes.common.flights import distances_in, flown, moments_of
from tanktread.viewmodels.scenes.common.primitives import Drawing
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.framing import following_company
from tanktread.viewmodels.scenes.graphs.graph import Graph

Image: TypeAlias = NDArray[np.uint8]


class InSpace:
    """This stands for a 3D view, which is rendered once its size is known."""


class PanelText(NamedTuple):
    blocks: tuple[Block, ...]
    is_centred: bool


class Dials(NamedTuple):
    """The spin and the motor's torque of each sphere of a necklace."""

    spins: Floats
    torques: list[Torque]


Content: TypeAlias = Mode | Graph | Drawing | Dials | InSpace | PanelText | PictureOptions
"""A mode stands for its meridian plane, which is built once its size is known."""


@dataclass(frozen=True, eq=False)
class PagePart:
    """The content of one pair of axes. A panel may have several."""

    panel: Panel
    content: Content


class SolvedSlide:
    """A slide at its moment, whose subjects are solved on first use, equal ones once."""

    def __init__(self, slide: Slide, tolerance: float | None = None) -> None:
        self.slide = following_company(flown(slide), distances_in(moments_of(slide)))
        self._tolerance = tolerance
        self._solved: dict[AnySwimmer, SolutionCache] = {}

    def __getitem__(self, letter: str) -> SolutionCache:
        swimmer = self.slide.subject(letter).swimmer
        if swimmer not in self._solved:
            self._solved[swimmer] = _finely_solved(swimmer, self._tolerance)
        return self._solved[swimmer]


@lru_cache(maxsize=MAX_SUBJECTS)
def _finely_solved(swimmer: AnySwimmer, tolerance: float | None) -> SolutionCache:
    """Solve the swimmer, and keep it so that a change in the editor solves nothing again."""
    return SolutionCache(swimmer, FINE, tolerance)
