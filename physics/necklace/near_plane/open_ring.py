"""The matrix Z, which gives the multipoles of a ring in open fluid from any incident flow."""

import math
from collections.abc import Iterator
from contextlib import suppress
from threading import Lock
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache

from tanktread.physics.base.arrays import Floats
from tanktread.physics.necklace.multipoles.cholesky import solve_many_in_place
from tanktread.physics.necklace.multipoles.coupling import multipole_count
from tanktread.physics.necklace.multipoles.system import assemble
from tanktread.physics.necklace.near_plane.basis import row_count
from tanktread.physics.necklace.ring import Ring

_CACHE_BYTES = 300_000_000
_CAUTION = 4
_PANELS = range(6, 13)


class ResponseOrders(NamedTuple):
    """The ring and the orders that determine one matrix Z."""

    ring: Ring
    order: int
    """This is the highest degree of the multipoles."""
    reach: int
    """This is the highest degree of the incident flow."""
    waves: int

    @property
    def size_in_bytes(self) -> int:
        return 16 * self.waves * row_count(self.order) * row_count(self.reach)

    @property
    def seconds(self) -> float:
        """Estimate the time to compute Z on one core."""
        size, columns = 2 / 3 * row_count(self.order), row_count(self.reach)
        return 2 * self.waves * size**2 * (3e-8 + 1.2e-11 * size + 7e-11 * columns)


class RingResponse(NamedTuple):
    """The matrix Z, wave by wave. Flows are given by waves, with an extra axis for columns."""

    extent: ResponseOrders
    blocks: Floats
    """These have the axes (wave, sideways, multipole, incident flow)."""
    last_degrees: Floats
    """This is H, such that the two highest degrees add HᵀH to the corner of a block."""

    def multipoles(self, flow: Floats) -> Floats:
        """Return the multipoles that `flow` causes, up to the degree of `flow`."""
        rows = flow.shape[2]
        return _times(self.blocks[:, :, :rows], flow)

    def all_multipoles(self, flow: Floats) -> Floats:
        """Return the multipoles up to the full order, which the fields near the gaps need."""
        return _times(self.blocks, flow)

    def truncation_error(self, flow: Floats) -> Floats:
        """Estimate what the degrees beyond the order would add to flowᵀ Z flow."""
        last = _times(self.last_degrees, flow).reshape(-1, flow.shape[-1])
        ratio = math.exp(-4 * self.extent.ring.xi)
        return _CAUTION * ratio / (1 - ratio) * (last.T @ last)


class SinglePrecisionResponse(RingResponse):
    """Z at one order in single precision, because reading Z is most of the cost of a flight."""

    @classmethod
    def of(cls, ring: RingResponse, order: int) -> "SinglePrecisionResponse":
        rows = row_count(order)
        parts = ring.blocks[:, :, :rows, :rows], ring.last_degrees[..., :rows]
        # Denormal numbers would slow the products to a crawl.
        blocks, last = (
            np.where(np.abs(each) > 1e-15, each, 0).astype(np.float32) for each in parts
        )
        return cls(ring.extent, blocks, last)


_kept: LRUCache[ResponseOrders, RingResponse] = LRUCache(
    _CACHE_BYTES, lambda each: each.extent.size_in_bytes
)
_latest: dict[ResponseOrders, RingResponse] = {}
"""The latest Z is kept even if it is too large for the cache."""
_lock = Lock()


def open_ring(extent: ResponseOrders) -> RingResponse:
    *_, done = in_steps(extent)
    assert isinstance(done, RingResponse)
    return done


def in_steps(extent: ResponseOrders) -> Iterator[float | RingResponse]:
    """Compute Z. Yield the share that is done after each block, and finally the result."""
    with _lock:
        known = _latest.get(extent) or _kept.get(extent)
        if known is None:
            _latest.clear()
    if known is None:
        shape = extent.waves, 2, row_count(extent.order), row_count(extent.reach)
        blocks, last = np.empty(shape), np.empty((*shape[:2], 4 * extent.order + 2, shape[3]))
        for done, (sideways, wave) in enumerate(np.ndindex(2, extent.waves), 1):
            last[wave, sideways] = _invert(extent, wave, bool(sideways), blocks[wave, sideways])
            yield done / (2 * extent.waves + 1)
        known = RingResponse(extent, blocks, last)
        with _lock, suppress(ValueError):
            _latest.clear()
            _latest[extent] = known
            _kept[extent] = known
    yield known


def _invert(extent: ResponseOrders, wave: int, sideways: bool, block: Floats) -> Floats:
    """Fill `block` and return its H. φ is eliminated as in `system`, and then restored."""
    ring, order = extent.ring, extent.order
    sums = ring.sums(order, wave or ring.spheres)  # wave N is wave 0, unfolded
    matrix, scaled_c, inverse_root_d = assemble(sums, order, folded=False, sideways=sideways)
    count, driven = len(scaled_c), np.arange(multipole_count(extent.reach, folded=False))
    right = np.zeros((count, 2, len(driven), 3))
    right[driven, 0, driven, 0] = right[driven, 1, driven, 1] = 1
    right[:, 0, :, 2] = -(inverse_root_d[driven] * scaled_c[driven]).T
    last = solve_many_in_place(matrix, right.reshape(2 * count, -1), 4 * order + 2)
    multipoles = block.reshape(count, 3, -1)
    multipoles[:, :2] = right.reshape(count, 2, -1)
    multipoles[:, 2] = -inverse_root_d * (scaled_c @ multipoles[:, 0])
    multipoles[driven, 2, 3 * driven + 2] += inverse_root_d[driven, 0] ** 2
    return last


def _times(blocks: Floats, flow: Floats) -> Floats:
    waves, _, rows, _, columns = flow.shape
    # BLAS is twice as quick on a few short panels, which it does not copy first.
    count = next((each for each in _PANELS if blocks.shape[2] % each == 0), 1) if rows > 200 else 1
    panels = blocks[..., :rows].reshape(waves, 2, count, -1, rows)
    product = panels @ flow.astype(blocks.dtype, copy=False).reshape(waves, 2, 1, rows, 2 * columns)
    return product.astype(float, copy=False).reshape(waves, 2, -1, 2, columns)
