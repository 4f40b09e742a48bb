"""Keeps and blends a movie's RGBA frames. They are much alike, so only what differs is touched."""

from collections.abc import Hashable

import numpy as np
from cachetools import LRUCache
from numpy.typing import NDArray

from tanktread.viewmodels.scenes.solved_slide import Image

_MOST_BYTES = 100_000_000


def faded(ending: Image, beginning: Image, share: float) -> Image:
    """Return a frame that has `share` of `beginning`, and the rest of `ending`."""
    blend, weight = ending.copy(), np.float32(share)
    places = np.flatnonzero(_packed(ending) != _packed(beginning))
    old, new = (_packed(each)[places].view(np.uint8) for each in (ending, beginning))
    mixed = np.rint(old * (1 - weight) + new * weight).astype(np.uint8)
    _packed(blend)[places] = mixed.view(np.uint32)
    return blend


class FrameStore:
    """Holds the latest frames, as far as memory allows, by their differences from the first."""

    def __init__(self) -> None:
        self._first: Image | None = None
        self._changes: LRUCache[Hashable, NDArray[np.uint32]] = LRUCache(
            _MOST_BYTES, lambda changes: changes.nbytes
        )

    def keep(self, key: Hashable, frame: Image) -> None:
        if self._first is None:
            self._first = frame.copy()
        places = np.flatnonzero(_packed(frame) != _packed(self._first))
        self._changes[key] = np.stack([places.astype(np.uint32), _packed(frame)[places]])

    def get(self, key: Hashable) -> Image | None:
        if self._first is None or key not in self._changes:
            return None
        frame, (places, colours) = self._first.copy(), self._changes[key]
        _packed(frame)[places] = colours
        return frame


def _packed(frame: Image) -> NDArray[np.uint32]:
    """Return a flat view of the frame, with one number for each pixel."""
    return frame.view(np.uint32).reshape(-1)
